// Preloaded into a server, and so into each of its workers. It answers the questions of watched-server.ts.
const { createHook, executionAsyncResource } = require('node:async_hooks');
const { setTimeout: sleep } = require('node:timers/promises');
const { BroadcastChannel, isMainThread } = require('node:worker_threads');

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
  const workers = new Set();
  process.on('worker', (worker) => workers.add(worker.on('exit', () => workers.delete(worker))));
  process.on('message', async (question) => {
    const ofProcess = { residentBytes: process.memoryUsage.rss(), cpu: process.cpuUsage() };
    const byThread = [];
    const collect = (answer) => {
      if (byThread.push(answer) > workers.size) process.send({ ...ofProcess, byThread });
    };
    channel.onmessage = ({ data }) => collect(data.answer);
    channel.postMessage({ question });
    collect(await ANSWERS[question]());
  });
} else {
  channel.onmessage = async ({ data: { question } }) => {
    if (question) channel.postMessage({ answer: await ANSWERS[question]() });
  };
}
