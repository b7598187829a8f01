// A rename, or an edit, across two projects of one tsserver.
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import type ts from "typescript";
import { expect, test } from "vitest";
import { locate } from "../../scripts/tsserver";
import { callers, filesWith, outputOf, TWO_PROJECTS } from "../support/callers";
import { temporaryFolder, workspace } from "../tsserver/workspace";

const RUNS = Number(process.env.RUNS ?? 12);
const SHOP = "export const product = ({ price, ...rest }) => page(rest);";
const SAMPLE = `${SHOP}\nexport const sample = product({ $0size: 2 });`;

type Files = Record<string, string>;
type Change = ts.server.protocol.TextSpan & { newText: string };

function changed(text: string, changes: Change[]) {
  const lines = text.split("\n");
  const at = ({ line, offset }: Change["start"]) =>
    lines.slice(0, line - 1).join("\n").length + Number(line > 1) + offset - 1;
  return changes
    .toSorted((a, b) => at(b.start) - at(a.start))
    .reduce((old, { start, end, newText }) => old.slice(0, at(start)) + newText + old.slice(at(end)), text);
}

/** One server for many folders. In each, only the file with the cursor is open. */
async function start() {
  const { server } = await workspace({});
  await server.request("configure", { preferences: { providePrefixAndSuffixTextForRename: true } });
  let closedFiles: string[] = [];
  const open = async (files: Files, others: string[] = []) => {
    const root = temporaryFolder(files);
    const [name, text] = Object.entries(files).find(([, one]) => one.includes("$0"))!;
    const names = [...others, name].map((one) => path.join(root, one));
    await server.request("updateOpen", {
      closedFiles,
      openFiles: names.map((file) => ({ file, fileContent: fs.readFileSync(file, "utf8") })),
    });
    closedFiles = names;
    const after = (groups: [string, Change[]][]) => ({
      ...files,
      ...Object.fromEntries(
        groups.map(([file, all]) => [path.relative(root, file), changed(fs.readFileSync(file, "utf8"), all)]),
      ),
    });
    return { at: locate(path.join(root, name), text, text.indexOf("$0")), after };
  };
  return {
    async rename(files: Files, others?: string[]) {
      const { at, after } = await open(files, others);
      const { info, locs } = (await server.request<ts.server.protocol.RenameResponseBody>("rename", at))!;
      if (!info.canRename) return info.localizedErrorMessage;
      const change = (one: ts.server.protocol.RenameTextSpan) => ({
        ...one,
        newText: `${one.prefixText ?? ""}width${one.suffixText ?? ""}`,
      });
      return after(locs.map((group) => [group.file, group.locs.map(change)]));
    },
    async expand(files: Files, others?: string[]) {
      const { at, after } = await open(files, others);
      const asked = { ...at, refactor: "ts-delegates", action: "expand" };
      const { edits, notApplicableReason } = (await server.request<ts.server.protocol.RefactorEditInfo>(
        "getEditsForRefactor",
        asked,
      ))!;
      return notApplicableReason ?? after(edits.map((one) => [one.fileName, one.textChanges]));
    },
  };
}

test.each([
  ["rename", SAMPLE],
  ["expand", SHOP.replace("rest", "$0rest")],
] as const)(
  "%s changes no result of a second project, and applies where all its bags are plain",
  async (request, product) => {
    const editor = await start();
    const property = fc.asyncProperty(callers, async ({ route, plain, odd }) => {
      const files = { ...TWO_PROJECTS, ...filesWith(product, route, [...plain, ...odd]) };
      const after = await editor[request](files);
      if (!odd.length) expect(after).not.toBeTypeOf("string");
      if (typeof after !== "string") expect(outputOf(after)).toEqual(outputOf(files));
    });
    await fc.assert(property, { numRuns: RUNS, seed: 1 });
  },
);

const IMPORT = 'import { product as call } from "../lib/shop.js";';

test("what the second project cannot see refuses the rename in the first", async () => {
  const files = { ...TWO_PROJECTS, ...filesWith(SAMPLE, IMPORT, ["{ size: 3 }", 'JSON.parse("{}")']) };
  expect(await (await start()).rename(files)).toContain("data that cannot be seen, at app/main.js:4.");
});

test("a declared option is renamed where a second project passes it on without a type", async () => {
  const after = await (
    await start()
  ).rename({
    ...TWO_PROJECTS,
    "lib/shop.ts": "export const product = (o: { $0size?: number }) => o.size;",
    "app/main.ts": `${IMPORT} interface Own { size?: number }\nexport const wide = (o: Own) => call(o); wide({ size: 1 });`,
  });
  expect(after).toMatchObject({
    "lib/shop.ts": "export const product = (o: { width?: number }) => o.width;",
    "app/main.ts": `${IMPORT} interface Own { width?: number }\nexport const wide = (o: Own) => call(o); wide({ width: 1 });`,
  });
});

test("a package of a workspace that is not loaded refuses the rename, until it is opened", async () => {
  const editor = await start();
  const config = '{ "compilerOptions": { "lib": ["es5"], "types": [] } }';
  const files = {
    "package.json": '{ "workspaces": ["*"] }',
    "lib/package.json": '{ "name": "shop" }',
    "lib/jsconfig.json": config,
    "app/package.json": '{ "dependencies": { "shop": "*" } }',
    "app/jsconfig.json": config,
    ...filesWith(SAMPLE, IMPORT, ["{ size: 3 }"]),
  };
  expect(await editor.rename(files)).toContain("outside the project, at app/main.js:3.");
  expect(await editor.rename(files, ["app/main.js"])).toMatchObject({
    "app/main.js": expect.stringContaining("{ width: 3 }"),
  });
});

test("an open project counts where nothing lists the two together", async () => {
  const apart = Object.fromEntries(Object.entries(TWO_PROJECTS).filter(([name]) => name !== "tsconfig.json"));
  const files = { ...apart, ...filesWith(SHOP.replace("rest", "$0rest"), IMPORT, ["Object.create({ size: 3 })"]) };
  expect(await (await start()).expand(files, ["app/main.js"])).toContain("passes inherited keys");
});

test.each([
  [
    "the code beside its declaration file",
    "lib/shop.js",
    "lib/shop.d.ts",
    "export function product(o: { size: number }): number;",
  ],
  [
    "a test that the config leaves out",
    "test/a.js",
    "lib/shop.ts",
    "export const product = (o: { size: number }) => o.size;",
  ],
])("a declared option is not renamed without %s", async (_, outside, name, text) => {
  const refusal = await (
    await start()
  ).rename({
    "tsconfig.json": '{ "compilerOptions": { "lib": ["es5"], "types": [] }, "include": ["lib/*.ts"] }',
    [outside]: outside.startsWith("lib")
      ? "export const product = (o) => o.size;"
      : 'import { product } from "../lib/shop"; product({ size: 2 });',
    [name]: text,
    "lib/main.ts": 'import { product } from "./shop"; product({ $0size: 1 });',
  });
  expect(refusal).toContain(`outside the project, at ${outside}:1.`);
});

test("without a config, the refusal says to add one", async () => {
  const files = { "package.json": "{}", ...filesWith(SAMPLE, IMPORT, ["{ size: 3 }"]) };
  expect(await (await start()).rename(files)).toContain("at app/main.js:3. Add a jsconfig.json");
});
