import type { Page } from 'playwright-core';

/** What the engine keeps for itself. It grows for some hundred edits, as more code gets optimised. */
const ENGINE_TYPES = ['code', 'native', 'hidden', 'synthetic'];

/** Measures what a page holds. Each measurement collects the garbage first. */
export async function watchMemory(page: Page) {
  const tools = await page.context().newCDPSession(page);
  const collectGarbage = () => tools.send('HeapProfiler.collectGarbage');

  async function takeSnapshot() {
    let text = '';
    const append = ({ chunk }) => (text += chunk);
    tools.on('HeapProfiler.addHeapSnapshotChunk', append);
    await tools.send('HeapProfiler.takeHeapSnapshot');
    tools.off('HeapProfiler.addHeapSnapshotChunk', append);
    return JSON.parse(text);
  }

  return {
    async heapMegabytes() {
      await collectGarbage();
      const { usedSize, backingStorageSize } = await tools.send('Runtime.getHeapUsage');
      return (usedSize + backingStorageSize) / 2 ** 20;
    },
    /** The page's own objects, arrays, closures and strings, and the contents of its typed arrays. */
    async dataBytes() {
      await collectGarbage();
      let bytes = (await tools.send('Runtime.getHeapUsage')).backingStorageSize;
      const { snapshot, nodes } = await takeSnapshot();
      const { node_fields: fields, node_types: valuesByField } = snapshot.meta;
      const [type, size] = [fields.indexOf('type'), fields.indexOf('self_size')];
      for (let node = 0; node < nodes.length; node += fields.length) {
        if (!ENGINE_TYPES.includes(valuesByField[type][nodes[node + type]])) bytes += nodes[node + size];
      }
      return bytes;
    },
    /** How many elements and event listeners there are, attached or not. */
    async documentObjects() {
      await collectGarbage();
      return tools.send('Memory.getDOMCounters');
    },
  };
}
