// Loaded into a tsserver, so that the benchmark can ask for the size of its live heap.
process.on("SIGUSR2", () => {
  globalThis.gc();
  globalThis.gc();
  process.send(process.memoryUsage());
});
