// Loaded into each process that `npm test` starts. Compiling TypeScript's nine megabytes takes half of a short
// process's time, so the first one leaves V8's compiled code for the others.
const fs = process.getBuiltinModule("node:fs");
const Module = process.getBuiltinModule("node:module");
const path = process.getBuiltinModule("node:path");
const vm = process.getBuiltinModule("node:vm");

const folder = process.env.TS_DELEGATES_CODE_CACHE;
const { _compile: compile } = Module.prototype;

// Nor does a process of a second or two win back what the optimising compiler spends on it.
if (!process.argv[1]?.includes("vitest")) process.getBuiltinModule("node:v8").setFlagsFromString("--no-opt");

Module.prototype._compile = function (text, filename, ...rest) {
  if (!folder || path.basename(filename) !== "typescript.js") return compile.call(this, text, filename, ...rest);
  // V8 itself tells sources apart by their length alone.
  const file = path.join(folder, String(text.length));
  const cachedData = fs.existsSync(file) ? fs.readFileSync(file) : undefined;
  const script = new vm.Script(Module.wrap(text), { filename, cachedData });
  if (process.env.TS_DELEGATES_FILLS_CACHE)
    process.once("exit", () => fs.writeFileSync(file, script.createCachedData()));
  const parameters = [this.exports, Module.createRequire(filename), this, filename, path.dirname(filename)];
  return script.runInThisContext().apply(this.exports, parameters);
};
