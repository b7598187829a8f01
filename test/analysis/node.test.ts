import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { inspect } from "node:util";
import { expect, test } from "vitest";
import { bagAt } from "../support/analysis";
import { Editor, namesAt } from "../support/editor";

const folder = path.dirname(createRequire(import.meta.url).resolve("@types/node/package.json"));
const declarations = (fs.readdirSync(folder, { recursive: true }) as string[]).filter((one) => one.endsWith(".d.ts"));

/** One project for all rows, since the real declarations are large. */
const editor = new Editor(
  {
    ...Object.fromEntries(
      ["package.json", ...declarations].map((name) => [
        `node_modules/@types/node/${name.replaceAll("\\", "/")}`,
        fs.readFileSync(path.join(folder, name), "utf8"),
      ]),
    ),
    "node_modules/runner/package.json": `{ "name": "runner", "version": "1.0.0", "main": "index.js" }`,
    "node_modules/runner/index.js": `var cp = require("child_process"), util = require("util"), stream = require("stream");
      exports.run = function (line, o) { return cp.spawn(line, [], Object.assign({}, o, { stdio: "pipe" })); };
      exports.Lines = function Lines(o) { stream.Transform.call(this, o); };
      util.inherits(exports.Lines, stream.Transform);`,
    "main.mjs": "",
  },
  { compilerOptions: { types: ["node"], typeRoots: ["/project/node_modules/@types"], maxNodeModuleJsDepth: 0 } },
);

const namesFor = (source: string) =>
  editor
    .write("main.mjs", source)
    .ours()
    .map(({ name }) => name);

const STREAM = `import { Readable } from "node:stream";`;

test.each([
  [
    "a function",
    `import { spawn } from "node:child_process"; const run = ({ quiet, ...rest }) => spawn("ls", [], { ...rest, shell: true }); run({ $0 });`,
    "quiet cwd env",
    "shell",
  ],
  [
    "a member of a default import",
    `import http from "http"; const get = (url, options) => http.request(url, options); get("a", { $0 });`,
    "method headers agent",
    "href searchParams",
  ],
  [
    "a nested export",
    `import fs from "fs"; const make = (options) => fs.promises.mkdir("a", options); make({ $0 });`,
    "recursive mode",
    "",
  ],
  [
    "a module with a slash",
    `import { rm } from "node:fs/promises"; const drop = (...args) => rm(...args); drop("a", { $0 });`,
    "force maxRetries",
    "",
  ],
  [
    "a promisified function",
    `import { exec } from "child_process"; import { promisify } from "util"; const run = promisify(exec);
    const git = (options) => run("git", options); git({ $0 });`,
    "cwd maxBuffer",
    "",
  ],
  [
    "a parent's constructor",
    `${STREAM} class Rows extends Readable { constructor({ table, ...rest }) { super({ ...rest, objectMode: true }); } } new Rows({ $0 });`,
    "table highWaterMark",
    "objectMode",
  ],
  [
    "an inherited constructor",
    `${STREAM} class Rows extends Readable {} const rows = (options) => new Rows(options); rows({ $0 });`,
    "highWaterMark encoding",
    "",
  ],
  ["a call inside a package", `import { run } from "runner"; run("ls", { $0 });`, "cwd detached", "stdio"],
  ["a package's subclass", `import { Lines } from "runner"; new Lines({ $0 });`, "highWaterMark flush", ""],
  [
    "data",
    `import fs from "fs"; import util from "util"; const save = ({ a, ...rest }) => fs.writeFileSync("a", rest, util.inspect(rest)); save({ $0 });`,
    "a",
    "encoding flag depth length",
  ],
])("%s of Node's takes its declared options", (_, source, offered, withheld) => {
  const names = namesFor(source);
  expect(names).toEqual(expect.arrayContaining(offered.split(" ")));
  expect(names.filter((name) => withheld.split(" ").includes(name))).toEqual([]);
});

test("an option of Node's has its documented default, and the type of its widest overload", () => {
  namesFor(`import fs from "fs"; const make = (options) => fs.mkdirSync("a", options); make({ $0 });`);
  expect(editor.details("mode").label).toBe("mode?: Mode = 0o777");
  expect(editor.details("recursive").label).toBe("recursive?: boolean = false");
});

test.each([
  ["Keeps it open. Defaults to `false`.", " = false"],
  ["Keeps it open.\n * **Default:** `'r'`", " = 'r'"],
  ["Default: 300.", " = 300"],
  ["Defaults to `16384`, or `16` for objects.", ""],
  ["Defaults to 16KB.", ""],
  ["@default See the manual.", ""],
])("a declaration file's comment %j gives the default %j", (comment, shown) => {
  const project = new Editor({
    "open.d.ts": `export function open(options: {\n/** ${comment} */\nkeep?: string }): void;`,
    "main.mjs": `import { open } from "./open"; const wrap = (options) => open(options); wrap({ $0 });`,
  });
  project.ours();
  expect(project.details("keep").label).toBe(`keep?: string${shown}`);
});

const CLASSES =
  "stream.Readable stream.Writable stream.Duplex stream.Transform stream.PassThrough http.Agent https.Agent";

test.each(CLASSES.split(" "))("without Node's types, %s has settings that the real class agrees with", (name) => {
  const [module, member] = name.split(".");
  const source = `import { ${member} } from "${module}"; class Own extends ${member} {} const make = (o) => new Own(o); make({ $0 });`;
  const { options } = bagAt(source);
  expect(options.length).toBeGreaterThan(5);
  expect(namesFor(source)).toEqual(expect.arrayContaining(options.map((one) => one.name)));

  const Made = createRequire(import.meta.url)(module)[member];
  // An agent also keeps its options as they were given.
  const stateOf = (given: object) => inspect({ ...new Made(given), options: undefined }, { depth: 3 });
  for (const { name: key, default: text } of options)
    if (text) expect(stateOf({ [key]: new Function(`return ${text}`)() }), key).toBe(stateOf({}));
});

test("a published type whose base is not installed hides no option, unless the compiler checks the call", () => {
  const files = (head: string) => ({
    "node_modules/pool/package.json": `{ "name": "pool", "main": "index.js", "types": "index.d.ts" }`,
    "node_modules/pool/index.js": `exports.pool = (o) => [o.size, new (require("http").Agent)(o)];`,
    "node_modules/pool/index.d.ts": `import * as http from "http";
      interface Options extends http.AgentOptions { size?: number } export function pool(options: Options): void;`,
    "main.mjs": `${head}\nimport { pool } from "pool"; pool({ $0 });`,
  });
  expect(namesAt(files(""))).toContain("maxSockets");
  expect(namesAt(files("// @ts-check"))).not.toContain("maxSockets");
});
