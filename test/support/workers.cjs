// Loaded into a tsserver. It tells the client of each worker thread that starts.
process.on("worker", () => process.send({ event: "worker" }));
