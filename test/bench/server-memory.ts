import { setTimeout as sleep } from 'node:timers/promises';
import { watchServer } from '../support/watched-server';
import { EDITED_NUMBERS, generatedCatalogue, temporaryFolder } from './inputs';

const COMPONENTS = 5000;
const THOUSANDS_OF_EDITS = 5;
const IDLE_SECONDS = 10;

/** The real server with its workers. */
export async function describeServerMemory() {
  const files = generatedCatalogue(COMPONENTS, 1);
  const server = await watchServer(temporaryFolder(files), 'c1.json');
  // The worker of the search starts in the first pause.
  await sleep(3000);
  const sizes = [await server.megabytes()];
  while (sizes.length <= THOUSANDS_OF_EDITS) {
    await server.edit(1000, EDITED_NUMBERS);
    sizes.push(await server.megabytes());
  }
  // V8 tidies its heaps for a while after the last request.
  await sleep(60_000);
  const before = await server.activity();
  await sleep(IDLE_SECONDS * 1000);
  const idle = (await server.activity()).cpuMilliseconds - before.cpuMilliseconds;
  server.stop();
  const listed = (kind: string) => sizes.map((size) => size[kind].toFixed(0)).join(', ');
  return [
    `Server with ${COMPONENTS} components of ${Math.round(files['c1.json'].length / 1000)} kB and the preview open,`,
    `at the start and after each 1,000 edits: ${listed('inUse')} MB in use; ${listed('resident')} MB resident.`,
    `${idle.toFixed(0)} ms of CPU in ${IDLE_SECONDS} idle seconds, the answers to the probe included.`,
  ].join('\n');
}
