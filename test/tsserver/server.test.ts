import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { describe, expect, test, vi } from "vitest";
import { ROOT } from "../../scripts/tsserver";
import { CODES, expectEverythingOnce, FILES, jsconfig, OPTIONS, type Workspace } from "./example";
import { temporaryFolder, workspace } from "./workspace";

test("the syntax-only server is left as it is", async () => {
  const files = { "main.js": `${FILES["page.js"]}\nconst wrap = (o) => page(o);\nwrap({ $0 });` };
  const project = await workspace(files, { args: ["--serverMode", "partialSemantic"] });
  await project.open("main.js");
  expect(await project.entries()).not.toEqual([]);
  expect(await project.options()).toEqual([]);
  expect(project.log()).toEqual([]);
});

test("a server behind our language server is left as it is", async () => {
  vi.stubEnv("TS_DELEGATES_IN_FRONT", "1");
  const project = await workspace(FILES).finally(() => vi.unstubAllEnvs());
  await project.open("main.js");
  expect(await project.entries()).not.toEqual([]);
  expect([await project.options(), await project.codes(), project.log()]).toEqual([[], [], []]);
});

test("loaded twice, from two copies, everything appears once", async () => {
  const copy = temporaryFolder({});
  fs.copyFileSync(path.join(ROOT, "dist/plugin.js"), path.join(copy, "index.js"));
  const files = { ...FILES, "jsconfig.json": jsconfig({ name: "copy" }, { name: "copy" }) };
  const project = await workspace(files, { plugins: { "ts-delegates": ROOT, copy } });
  await project.open("main.js");
  await expectEverythingOnce(project);
  await project.configure({ completion: false });
  expect(await project.options()).toEqual([]);
});

describe("settings", () => {
  test("from the editor apply at once, and to projects that load later", async () => {
    const later = {
      "later/jsconfig.json": jsconfig(),
      "later/main.js": FILES["main.js"],
      "later/page.js": FILES["page.js"],
    };
    const project = await workspace({ ...FILES, ...later });
    await project.open("main.js");
    await project.configure({ warnMisspelt: false });
    expect(await project.codes()).toEqual([77004]);
    await project.open("later/main.js");
    expect(await project.codes()).toEqual([77004]);
    await project.configure({});
    expect(await project.codes()).toEqual(CODES);
  });

  test("of the tsconfig entry win over the editor's, whichever came first, and follow a reload", async () => {
    const project = await workspace({ ...FILES, "jsconfig.json": jsconfig({ name: "ts-delegates", hintRest: false }) });
    await project.configure({ hintRest: true, completion: false });
    await project.open("main.js");
    expect([await project.codes(), await project.options()]).toEqual([[77001], []]);
    await project.configure({ hintRest: true });
    expect([await project.codes(), await project.options()]).toEqual([[77001], OPTIONS]);
    await project.reload("jsconfig.json", jsconfig({ name: "ts-delegates", warnMisspelt: false }));
    expect(await project.codes()).toEqual([77004]);
  });

  test("that are wrong are logged by name, once, and their defaults are used", async () => {
    const entry = { name: "ts-delegates", completion: "no", warnMispelt: false };
    const project = await workspace({ ...FILES, "jsconfig.json": jsconfig(entry) });
    await project.open("main.js");
    expect([await project.codes(), await project.options()]).toEqual([CODES, OPTIONS]);
    expect(project.log().map((line) => /"(\w+)"/.exec(line)?.[1])).toEqual(["completion", "warnMispelt", undefined]);
    await project.configure({ maxOptions: 0 });
    expect(await project.options()).toEqual(OPTIONS);
    expect(project.log().filter((line) => line.includes(`"maxOptions" must be`))).toHaveLength(1);
  });
});

test("an unsaved edit of a target shows at the next request, also where the host does not load the target", async () => {
  const project = await workspace({
    "tsconfig.json": "{}",
    "node_modules/pages/index.js": `exports.page = ({ saved }) => {};`,
    "wrap.ts": `import { page } from "pages";\nexport const wrap = (o: any) => page(o);`,
    "main.ts": `import { wrap } from "./wrap";\nwrap({ $0 });`,
  });
  await project.open("main.ts");
  expect(await project.options()).toEqual(["saved"]);
  await project.open("wrap.ts", `import { page } from "pages";\nexport const wrap = (o: any) => page(o) + o.near;`);
  expect(await project.options()).toEqual(["near", "saved"]);
  await project.open("node_modules/pages/index.js", `exports.page = ({ unsaved }) => {};`);
  expect(await project.options()).toEqual(["near", "unsaved"]);
  await project.server.request("updateOpen", { closedFiles: [path.join(project.root, "node_modules/pages/index.js")] });
  expect(await project.options()).toEqual(["near", "saved"]);
});

test("a failure of ours is logged, and the host's answer is given", async () => {
  // The plugin's cache needs SHA-1, and TypeScript does not.
  const fault = temporaryFolder({
    "index.js": `const crypto = require("node:crypto");
      const { createHash } = crypto;
      crypto.createHash = (name) => { if (name === "sha1") throw new Error("no digest"); return createHash(name); };`,
  });
  const [broken, stock] = await Promise.all([
    workspace(FILES, { nodeArgs: ["--require", fault] }),
    workspace(FILES, { plugins: {} }),
  ]);
  const answers = async (project: Workspace) => {
    await project.open("main.js");
    return [await project.entries(), await project.diagnostics(), await project.ask("signatureHelp")];
  };
  expect(await answers(broken)).toEqual(await answers(stock));
  expect(
    broken
      .log()
      .slice(1)
      // On a slow machine the cursor has rested long enough for that, too.
      .filter((line) => !line.startsWith("warming failed"))
      .map((line) => line.replace(/ in .*main\.js/, "")),
  ).toEqual(["completion", "warnings", "hints", "signature help"].map((what) => `${what} failed: Error: no digest`));
});

test("no code of the user's runs, no process starts and no socket opens", async () => {
  const watch = temporaryFolder({
    "index.js": `const note = (what) => require("node:fs").appendFileSync(__dirname + "/seen", what + "\\n");
      const forbid = (owner, ...names) => names.forEach((name) => (owner[name] = () => note(name)));
      forbid(require("node:net").Socket.prototype, "connect");
      forbid(require("node:dgram"), "createSocket");
      forbid(require("node:dns"), "lookup");
      forbid(require("node:child_process"), "spawn", "spawnSync", "exec", "execSync", "execFile", "execFileSync", "fork");
      forbid(globalThis, "fetch", "eval");
      note("watching");`,
  });
  const mark = `require("node:fs").appendFileSync(${JSON.stringify(path.join(watch, "seen"))}, "ran")`;
  const project = await workspace(
    {
      "node_modules/tool/index.js": `${mark}; module.exports = { get run() { ${mark}; return require("./run"); } };`,
      "node_modules/tool/run.js": `${mark}; module.exports = ({ when = ${mark} }) => {};`,
      "main.js": `${mark};\nrequire("tool").run({ $0 });\nrequire("tool").run({ whne: 1 });`,
    },
    { nodeArgs: ["--require", watch] },
  );
  await project.open("main.js");
  expect([await project.options(), await project.codes()]).toEqual([["when"], [77001]]);
  expect(fs.readFileSync(path.join(watch, "seen"), "utf8")).toBe("watching\n");
});

test("the bundle loads only modules that can neither run code nor reach the network", () => {
  const bundle = fs.readFileSync(path.join(ROOT, "dist/plugin.js"), "utf8");
  const loads: string[] = [];
  const visit = (node: ts.Node) => {
    if (
      ts.isCallOrNewExpression(node) &&
      /^_*require$|^(import|eval|Function)$|\b(createRequire|Worker)\)?$/.test(node.expression.getText())
    )
      loads.push(node.getText());
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile("plugin.js", bundle, ts.ScriptTarget.Latest, true));
  expect(loads.length).toBeGreaterThan(0);
  // The worker runs the bundle itself, and loads the host's TypeScript. An edit loads our own copy of Prettier.
  const allowed =
    /^require\("(node:(fs|path|crypto|v8|module|worker_threads)|#prettier)"\)$|\.Worker\(__filename,|\)\(setup\.typescript\)$/;
  for (const load of loads) expect(load).toMatch(allowed);
});
