// Loaded into a tsserver, so that the benchmark can ask for the memory and the processor time of all its threads.
const { once } = process.getBuiltinModule("node:events");
const { Session } = process.getBuiltinModule("node:inspector/promises");

const workers = new Set();
process.on("worker", (worker) => workers.add(worker.once("exit", () => workers.delete(worker))));

/** `process.memoryUsage` tells of one thread only. The inspector reaches the others. */
async function heapOfWorkers() {
  if (!workers.size) return 0;
  const session = new Session();
  const attached = [];
  session.connect();
  session.on("NodeWorker.attachedToWorker", ({ params }) => attached.push(params.sessionId));
  await session.post("NodeWorker.enable", { waitForDebuggerOnStart: false });
  while (attached.length < workers.size) await once(session, "NodeWorker.attachedToWorker");
  const ask = async (sessionId, method) => {
    const reply = once(session, "NodeWorker.receivedMessageFromWorker");
    await session.post("NodeWorker.sendMessageToWorker", { sessionId, message: JSON.stringify({ id: 1, method }) });
    return JSON.parse((await reply)[0].params.message).result;
  };
  let bytes = 0;
  for (const sessionId of attached) {
    await ask(sessionId, "HeapProfiler.collectGarbage");
    bytes += (await ask(sessionId, "Runtime.getHeapUsage")).usedSize;
  }
  session.disconnect();
  return bytes;
}

process.on("SIGUSR2", async () => {
  const others = await heapOfWorkers();
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, rss } = process.memoryUsage();
  process.send({ heapUsed: heapUsed + others, rss });
});

process.on("SIGALRM", () => {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  process.send({ time: (userCPUTime + systemCPUTime) / 1000, peak: maxRSS * 1024 });
});
