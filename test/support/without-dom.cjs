// Loaded into each process that `npm test` starts. Parsing the browser's types is most of a short process's work, so
// a project gets them only if its `lib` names them, as in the tests that start no process. The other scripts keep them.
// eslint-disable-next-line @typescript-eslint/no-require-imports
const fs = require("node:fs");

const DEFAULT_LIBRARY = /[\\/]typescript[\\/]lib[\\/]lib(\.es6|\.es\w+\.full)?\.d\.ts$/;

const { readFileSync } = fs;
fs.readFileSync = (file, ...rest) => {
  const content = readFileSync(file, ...rest);
  if (typeof file !== "string" || !DEFAULT_LIBRARY.test(file)) return content;
  const text = String(content).replace(/^\/\/\/ <reference lib="(dom|webworker).*/gm, "");
  return typeof content === "string" ? text : Buffer.from(text);
};
