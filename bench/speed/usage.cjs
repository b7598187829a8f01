// Loaded into a tsserver. On SIGUSR2 it tells what the process has used so far, in all its threads.
if (require("node:worker_threads").isMainThread) process.on("SIGUSR2", () => process.send(process.resourceUsage()));
