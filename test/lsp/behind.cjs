// A server to stand in front of. Its first argument is the JSON of its results, by method.
/* eslint-disable @typescript-eslint/no-require-imports */
const { spawn } = require("node:child_process");
const lsp = require("vscode-languageserver/node");

const results = { initialize: { capabilities: {} }, shutdown: null, ...JSON.parse(process.argv[2]) };
const connection = lsp.createMessageConnection(
  new lsp.StreamMessageReader(process.stdin),
  new lsp.StreamMessageWriter(process.stdout),
);
const seen = [];

connection.onNotification((method, params) => {
  seen.push({ method, params });
  if (method === "exit" && !results.stubborn) process.exit(0);
  if (method === "test/die") process.exit(3);
  if (method === "test/notify") connection.sendNotification(params.method, params.params);
});
connection.onRequest((method, params, token) => {
  if (method === "test/seen") return seen;
  seen.push({ method, params });
  if (results[method] === "leave") process.exit(0);
  if (method === "test/ask") return connection.sendRequest(params.method, params.params);
  if (method === "test/spawn") return [process.pid, spawn(process.execPath, ["-e", "setInterval(() => {}, 1e3)"]).pid];
  if (results[method] !== "never") return method in results ? results[method] : new lsp.ResponseError(-32601, "No.");
  return new Promise((resolve) => token.onCancellationRequested(() => resolve(new lsp.ResponseError(-32800, "Fine."))));
});
connection.listen();
if (results.stubborn) setInterval(() => {}, 1e3);
else process.stdin.on("close", () => process.exit(1));
