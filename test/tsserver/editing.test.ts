// What a new user does in the first minutes, through a real tsserver.
import path from "node:path";
import type ts from "typescript";
import { expect, test } from "vitest";
import { workspace } from "./workspace";

const PAGE = '/** @param {{ category?: string }} options */\nfunction page({ category = "General" }) {}\n';
const PRODUCT = "function product({ price, ...rest }) { return page(rest) + price; }\n";
const onRest = (file: string, line: number) => ({
  file,
  startLine: line,
  startOffset: 30,
  endLine: line,
  endOffset: 30,
});

test("an untitled file has the language that the editor gives it", async () => {
  const { server } = await workspace({});
  const file = "^/untitled/ts-nul-authority/Untitled-1";
  const fileContent = `${PAGE}${PRODUCT}product({ catgory: 1 });\n`;
  await server.request("updateOpen", { openFiles: [{ file, fileContent, scriptKindName: "JS" }] });
  const codes = async () =>
    (await server.request<ts.server.protocol.Diagnostic[]>("semanticDiagnosticsSync", { file }))?.map(
      ({ code }) => code,
    );
  await expect.poll(codes, { timeout: 60_000 }).toEqual([77001]);
  const edits = await server.request("getEditsForRefactor", {
    ...onRest(file, 3),
    refactor: "ts-delegates",
    action: "write-out",
  });
  expect(JSON.stringify(edits)).toContain("@param {string} [options.category");
});

test("a warning comes once the missing import is added", async () => {
  const main = `const one = 1;\n${PRODUCT}\nproduct({ catgory: 1 });$0\nexport {};\n`;
  const editor = await workspace({ "page.js": PAGE.replace("function", "export function"), "main.js": main });
  await editor.open("main.js");
  expect(await editor.codes()).toEqual([]);
  const start = { line: 1, offset: 1 };
  const textChanges = [{ start, end: start, newText: 'import { page } from "./page.js";\n' }];
  await editor.server.request("updateOpen", {
    changedFiles: [{ fileName: path.join(editor.root, "main.js"), textChanges }],
  });
  await expect.poll(editor.codes, { timeout: 60_000 }).toContain(77001);
});

test("beside a large target the light bulb lists what might apply, and a user who asks gets what does", async () => {
  const editor = await workspace({
    "jsconfig.json": JSON.stringify({ compilerOptions: { maxNodeModuleJsDepth: 0 } }),
    // A file of this size is never parsed within a request that has a deadline.
    "node_modules/a/index.js": `exports.page = ({ title }) => title;\n/* ${" ".repeat(60_000)} */`,
    "node_modules/b/index.js": `exports.page = ({ title }) => title;\n/* ${" ".repeat(60_000)} */`,
    "a.js": `const { page } = require("a");\n${PRODUCT}`,
    "b.js": `const { page } = require("b");\n${PRODUCT}`,
  });
  await editor.server.request("configure", { preferences: { provideRefactorNotApplicableReason: true } });
  const listed = async (name: string, triggerReason: string) => {
    await editor.open(name);
    const range = onRest(path.join(editor.root, name), 2);
    const all = await editor.server.request<ts.ApplicableRefactorInfo[]>("getApplicableRefactors", {
      ...range,
      triggerReason,
    });
    return all?.find((one) => one.name === "ts-delegates")?.actions.map((one) => one.notApplicableReason ?? one.name);
  };
  expect(await listed("a.js", "implicit")).toEqual(["expand", "expand-names", "declare", "write-out"]);
  const chosen = await editor.server.request<ts.server.protocol.RefactorEditInfo>("getEditsForRefactor", {
    ...onRest(path.join(editor.root, "a.js"), 2),
    refactor: "ts-delegates",
    action: "expand",
  });
  expect(JSON.stringify(chosen?.edits)).toContain("title");
  expect((await listed("b.js", "invoked"))?.slice(0, 2)).toEqual(["expand", "expand-names"]);
});
