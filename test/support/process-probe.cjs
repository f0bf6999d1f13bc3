// Preloaded into a server, and so into each of its workers. It answers the questions of watched-server.ts.
const { createHook, executionAsyncResource } = require('node:async_hooks');
const { setTimeout: sleep } = require('node:timers/promises');
const { BroadcastChannel, isMainThread, threadId } = require('node:worker_threads');

let timersFired = 0;
const timerCounter = createHook({
  before() {
    if (['Timeout', 'Immediate'].includes(executionAsyncResource().constructor.name)) timersFired++;
  },
});

const ANSWERS = {
  async bytesInUse() {
    // What finalizers release after one collection, and the buffers that it finds dead, go with the next.
    gc();
    await sleep(50);
    gc();
    const { heapUsed, external } = process.memoryUsage();
    return heapUsed + external;
  },
  /** Since the question was first asked. */
  timersFired() {
    timerCounter.enable();
    return timersFired;
  },
};

const channel = new BroadcastChannel('probe');
channel.unref();

if (isMainThread) {
  // Only a worker that has said that it listens is waited for.
  const listening = new Set();
  let collect;
  channel.onmessage = ({ data }) => ('answer' in data ? collect(data.answer) : listening.add(data.threadId));
  process.on('worker', (worker) => {
    const id = worker.threadId;
    worker.on('exit', () => listening.delete(id));
  });
  process.on('message', async (question) => {
    const asked = [...listening];
    const ofProcess = { residentBytes: process.memoryUsage.rss(), cpu: process.cpuUsage() };
    const byThread = [];
    collect = (answer) => byThread.push(answer) > asked.length && process.send({ ...ofProcess, byThread });
    channel.postMessage({ question, asked });
    collect(await ANSWERS[question]());
  });
} else {
  channel.onmessage = async ({ data: { question, asked } }) => {
    if (asked?.includes(threadId)) channel.postMessage({ answer: await ANSWERS[question]() });
  };
  channel.postMessage({ threadId });
}
