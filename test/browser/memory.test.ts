import { expect, test } from 'vitest';
import { startServer } from '../support/language-client';
import { runs } from '../support/runs';
import { watchMemory } from './support/memory';
import { openPreview } from './support/preview';
import { component, parameter } from './support/products';

const EDITS = runs(1000, 3000).numRuns;
const EDITS_PER_ROUND = 200;
/** Less than one small object for each edit. */
const TOLERATED_BYTES = 32 * 1024;

/** Each version has a mesh, a material, a control and a part of its own. */
function version(number: number) {
  return component('pair', {
    parameters: [parameter(`size${number}`, 'Integer', 1, { validValues: [1, 2] })],
    geometry: `AddCube(Vector3f{20, 20, 100});
      AddCylinder(${30 + number / 100}, 5, 50, 8); SetObjSurface('shop:paint${number}');`,
    articleNr: `articleNr = 'P${number}';`,
  });
}

/** As in VS Code, edits go to the language server unsaved, and so wait for no file watcher. */
async function openForTyping() {
  const files = { 'pair.json': version(0) };
  const preview = await openPreview(files, { editor: {} });
  // Without a graphics card, every pixel and every triangle costs time.
  await preview.page.setViewportSize({ width: 32, height: 32 });
  const server = await startServer(files);
  await server.open('pair.json');
  let edits = 0;
  await preview.page.exposeFunction('evaluateUnsaved', async ({ choices, knownMeshes }) => {
    await server.type('pair.json', version(edits), version(++edits));
    const uri = server.uri('pair.json');
    return JSON.stringify(await server.request('dovetail/preview/draw', { uri, choices, knownMeshes }));
  });
  return { ...preview, editRound: () => preview.page.evaluate(redrawRepeatedly, EDITS_PER_ROUND) };
}

/** Runs in the page, because Playwright keeps every element that a test has waited for. */
async function redrawRepeatedly(times: number) {
  let onDrawn;
  const observer = new MutationObserver(() => onDrawn());
  observer.observe(document.body, { attributeFilter: ['data-drawn'] });
  for (let time = 0; time < times; time++) {
    postMessage({ kind: 'outdated' });
    await new Promise((resolve) => (onDrawn = resolve));
  }
  observer.disconnect();
}

test(`the page's memory stays flat over ${EDITS} edits`, { timeout: 1_800_000 }, async () => {
  const { page, editRound, graphics, articleNumbers } = await openForTyping();
  const memory = await watchMemory(page);
  const objects = async () => ({ ...(await graphics()).held, ...(await memory.documentObjects()) });

  await editRound();
  const heaps = [await memory.heapMegabytes()];
  const [warmBytes, warmObjects] = [await memory.dataBytes(), await objects()];
  for (let edits = EDITS_PER_ROUND; edits < EDITS; edits += EDITS_PER_ROUND) {
    await editRound();
    heaps.push(await memory.heapMegabytes());
  }
  const growth = (await memory.dataBytes()) - warmBytes;
  console.log(
    `Heap after every ${EDITS_PER_ROUND} edits: ${heaps.map((size) => size.toFixed(2)).join(', ')} MB.`,
  );
  console.log(`Data: ${warmBytes} bytes after the first ${EDITS_PER_ROUND}, then changed by ${growth}.`);

  expect(await articleNumbers()).toEqual([`P${EDITS}`]);
  expect(await objects()).toEqual(warmObjects);
  expect(growth).toBeLessThan(TOLERATED_BYTES);
});
