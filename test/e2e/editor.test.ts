import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { writeFiles } from '../support/folder';
import { BOARD, component, DEADLOCK, PLATE } from '../support/samples';
import { eventually, openWorkbench } from './workbench';

const withPin = (id: string) =>
  BOARD.replace('shop:board', id).replace(
    '    "geometry"',
    `    "subComponents": [
        {
            "internalId": "PIN",
            "componentId": "shop:pin",
            "numberInPartList": 4
        }
    ],
    "geometry"`,
  );

const FILES = {
  'e2e/plate.sps': PLATE.replace('box( width, 20.0,', 'box(  Width ,20.0,'),
  'e2e/rack.json': withPin('shop:rack').replace('Vector3f{width, 200,', 'Vector3f{Width,200 ,'),
  'e2e/stand.json': withPin('shop:stand'),
  'e2e/pin.json': component({ id: 'shop:pin', articleNr: "'PIN-8'" }),
  'e2e/board.json': BOARD,
  'e2e/nuts.json': component({ id: 'shop:nuts&bolts', articleNr: "'N-1'" }),
  'e2e/sizes.json': DEADLOCK,
  'e2e/notes.json': '{ "id": 7, "title": "Not a component" }',
  'e2e/assembly.sps': '#import( "block.sps" )\nmake block::main\n',
  'e2e/block.sps': '// One block.\nmake box( 10.0, 10.0, 10.0 )\n',
  'e2e/content/shop/components/fresh.json': '',
};

let code: Awaited<ReturnType<typeof openWorkbench>>;

beforeAll(async () => {
  code = await openWorkbench(FILES);
});

afterEach(async ({ task }) => {
  await code.screenshot(task.name);
  await code.page.keyboard.press('Escape');
  await code.command('File: Save All');
  await code.command('View: Close All Editors');
  await eventually(() => code.page.locator('.tab').count()).toBe(0);
});

afterAll(() => code?.close());

/** The share of pixels that differ. */
function difference(a: Buffer, b: Buffer) {
  const [one, other] = [a, b].map((png) => PNG.sync.read(png).data);
  let differing = 0;
  for (let at = 0; at < one.length; at += 4) if (Math.abs(one[at] - other[at]) > 12) differing++;
  return differing / (one.length / 4);
}

const squiggles = () => code.editor.locator('.squiggly-error, .squiggly-warning').count();
const control = (key: string) => code.preview.locator(`[data-control="${key}"]`);
const parts = () =>
  code.preview.locator('[data-part]').evaluateAll((rows) => rows.map((row) => row.dataset.part));

async function completeAndHover(misspelt: string, builtin: string) {
  const { page } = code;
  await eventually(squiggles).toBeGreaterThan(0);
  await code.replace(misspelt, 'Width', 'wi');
  await page.keyboard.press('Control+Space');
  await page.locator('.suggest-widget .monaco-list-row.focused', { hasText: 'width' }).waitFor();
  await page.keyboard.press('Enter');
  await code.placeCursorAfter(builtin);
  await code.command('Show or Focus Hover');
  await page.locator('.monaco-hover:visible', { hasText: `${builtin}(` }).waitFor();
  await page.keyboard.press('Escape');
}

test('trCAD, from a squiggle to a live picture', async () => {
  await code.open('e2e/plate.sps');
  await eventually(code.language).toBe('trCAD');
  await completeAndHover('box(  Width', 'box');
  await eventually(squiggles).toBe(0);
  await code.command('Format Document');
  await eventually(code.text).toBe(PLATE);

  const first = await code.pictureAfter(() =>
    code.page.locator('.editor-actions [aria-label^="Open Preview"]').click(),
  );
  const narrow = await code.pictureAfter(async () => {
    await control('width').locator('input[type=text]').fill('15');
    await code.page.keyboard.press('Enter');
  });
  expect(difference(first, narrow)).toBeGreaterThan(0.02);
  await eventually(() => code.preview.locator('[data-output]').allTextContents()).toEqual([
    expect.stringContaining('Größe 15'),
  ]);

  await code.placeCursorAfter('20.0, ');
  const tall = await code.pictureAfter(() => code.page.keyboard.type('1'));
  expect(difference(narrow, tall)).toBeGreaterThan(0.02);
  expect(readFileSync(join(code.folder, 'e2e/plate.sps'), 'utf8')).not.toContain('12.0');
});

test('RC-JSON, from a squiggle to a live picture and a whole part list', async () => {
  const { page } = code;
  await code.open('e2e/rack.json');
  await eventually(code.language).toBe('RC-JSON');
  await completeAndHover('Vector3f{Width', 'AddPlainCube');
  await code.command('Format Roomle Component');
  await eventually(code.text).toBe(withPin('shop:rack'));

  const first = await code.pictureAfter(async () => {
    await page.keyboard.press('Control+k');
    await page.keyboard.press('v');
  });
  const wide = await code.pictureAfter(() => control('width').getByRole('button', { name: /^80/ }).click());
  expect(difference(first, wide)).toBeGreaterThan(0.02);
  await code.placeCursorAfter('200, ');
  const tall = await code.pictureAfter(() => page.keyboard.type('1'));
  expect(difference(wide, tall)).toBeGreaterThan(0.02);

  expect(await parts()).toEqual(['PIN-8']);
  await code.placeCursorAfter('"subComp');
  await page.keyboard.press('Control+.');
  await page.locator('.action-widget .monaco-list-row.focused', { hasText: /back-?reference/i }).waitFor();
  await page.keyboard.press('Enter');
  await eventually(async () => (await parts()).sort()).toEqual(['B-800', 'PIN-8']);
});

test('scripts inside strings are coloured, and other JSON is left alone', async () => {
  await code.open('e2e/board.json');
  await eventually(code.language).toBe('RC-JSON');
  const colours = () =>
    code.editor
      .locator('.view-line', { hasText: 'AddPlainCube' })
      .evaluate(
        (line) =>
          new Set([...line.querySelectorAll('span span')].map((token) => getComputedStyle(token).color)).size,
      );
  await eventually(colours).toBeGreaterThanOrEqual(4);
  await code.open('e2e/notes.json');
  await eventually(code.language).toBe('JSON');
});

test("Roomle's commands", async () => {
  const { page } = code;
  await code.open('e2e/stand.json');
  await eventually(code.language).toBe('RC-JSON');
  await code.command('Roomle: Add SubComponent Backreference');
  await eventually(code.text).toContain('"componentId": "shop:stand"');
  const withBackReference = await code.text();
  await code.command('Roomle: Add SubComponent Backreference');
  await page.locator('.statusbar', { hasText: 'already has a back-reference' }).waitFor();

  await code.command('Roomle: Escape Multi-line Strings');
  await eventually(code.text).toContain('"geometry": "\\n');
  await code.command('Roomle: Unescape Multi-line Strings');
  await eventually(code.text).toBe(withBackReference);

  await code.placeCursorAfter('SetObj');
  await page.keyboard.press('Control+/');
  await eventually(code.text).toMatch(/(\/\*|\/\/) SetObjSurface/);

  await code.command('Roomle: Get SubComponent Dependencies');
  await page.getByRole('treeitem', { name: /shop:pin/ }).waitFor();

  await code.open('e2e/content/shop/components/fresh.json');
  await eventually(code.text).toContain('"id": "shop:fresh"');
});

test('a deadlock is underlined, and an explored configuration replays in the preview', async () => {
  await code.open('e2e/sizes.json');
  await eventually(squiggles).toBe(2);
  await code.open('e2e/board.json');
  await eventually(code.language).toBe('RC-JSON');
  await code.command('Dovetail: Explore Configurations');
  await code.pictureAfter(() => code.page.getByRole('treeitem', { name: /width.*800/ }).click());
  await eventually(parts).toEqual(['B-800']);
});

test('a click on the model opens its statement in another file, whose change on disk redraws it', async () => {
  await code.open('e2e/assembly.sps');
  const cube = await code.pictureAfter(() => code.command('Dovetail: Open Preview'));
  await code.preview.locator('canvas').click();
  await eventually(code.text).toContain('// One block.');
  await eventually(() => code.editor.locator('.active-line-number').textContent()).toBe('2');
  await code.page.locator('.tab', { hasText: 'Preview assembly.sps' }).waitFor();
  const slab = await code.pictureAfter(async () =>
    writeFiles(code.folder, { 'e2e/block.sps': 'make box( 10.0, 10.0, 2.0 )\n' }),
  );
  expect(difference(cube, slab)).toBeGreaterThan(0.02);

  await code.open('e2e/board.json');
  await eventually(parts).toHaveLength(1);
});

test('choices and camera survive a reload, and values are exported and written back as defaults', async () => {
  const { page, preview } = code;
  await code.open('e2e/board.json');
  await eventually(code.language).toBe('RC-JSON');
  await code.pictureAfter(() => code.command('Dovetail: Open Preview'));
  await control('width').getByRole('button', { name: /^80/ }).click();
  await eventually(parts).toEqual(['B-800']);
  // Seen from the front, the depth has no line.
  const dimensions = () => preview.locator('[data-dimension]').count();
  await preview.getByRole('button', { name: 'Dimensions' }).click();
  await eventually(dimensions).toBe(3);
  await preview.locator('canvas').press('2');
  await eventually(dimensions).toBe(2);
  await Promise.all([page.waitForEvent('load'), code.command('Developer: Reload Window')]);
  await eventually(parts).toEqual(['B-800']);
  await eventually(dimensions).toBe(2);

  await preview.getByRole('button', { name: /export/i }).click();
  await preview.getByRole('menuitem', { name: /CSV/ }).click();
  await eventually(() => code.quickInput.inputValue()).toMatch(/board\.csv$/);
  await page.keyboard.press('Enter');
  const csv = join(code.folder, 'e2e/board.csv');
  await eventually(() => existsSync(csv) && readFileSync(csv, 'utf8')).toEqual(
    expect.stringContaining('B-800'),
  );

  await preview.getByRole('button', { name: /as defaults/i }).click();
  await eventually(code.text).toContain('"defaultValue": 800');
  await code.placeCursorAfter('"id"');
  await page.keyboard.press('Control+z');
  await eventually(code.text).toContain('"defaultValue": 400');
});

test('all components of the workspace are formatted', async () => {
  writeFiles(code.folder, { 'e2e/crooked.json': '{"id":"shop:crooked","articleNr":"\'C\'"}' });
  await code.page.getByRole('treeitem', { name: 'crooked.json' }).waitFor();
  await code.command('Roomle: Format All Components in Workspace');
  await code.page.getByRole('button', { name: 'Format', exact: true }).click();
  await eventually(() => readFileSync(join(code.folder, 'e2e/crooked.json'), 'utf8')).toContain(
    '\n    "id": "shop:crooked",\n',
  );
});

test('the web configurator is offered with the whole id', async () => {
  await code.open('e2e/nuts.json');
  await eventually(code.language).toBe('RC-JSON');
  await code.command('Roomle: Open in Web Configurator');
  // VS Code asks before it opens a site that the user has not trusted.
  const question = code.page.getByRole('dialog');
  await eventually(() => question.innerText()).toContain(
    'https://configurator.invalid/?id=shop%3Anuts%26bolts&lang=en',
  );
  await question.getByRole('button', { name: 'Cancel' }).click();
});
