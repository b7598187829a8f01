// One small project, and all that a tsserver with the plugin says of it.
import type ts from "typescript";
import { expect } from "vitest";
import type { workspace } from "./workspace";

export const FILES = {
  "page.js": `export function page({ title, category = "General" }) { return title + category; }`,
  "main.js": `import { page } from "./page.js";
function product({ price, ...rest }) { return page(rest) + price; }
product({ catgory: 1 });
product({ $0 });
`,
};
export const OPTIONS = ["price", "title", "category"];
export const CODES = [77001, 77004];
export const jsconfig = (...plugins: object[]) => JSON.stringify({ compilerOptions: { plugins } });

export type Workspace = Awaited<ReturnType<typeof workspace>>;

export async function expectEverythingOnce(project: Workspace) {
  expect(await project.options()).toEqual(OPTIONS);
  expect(await project.codes()).toEqual(CODES);
  const help = await project.ask<ts.server.protocol.SignatureHelpItems>("signatureHelp");
  expect(help?.items.map(({ parameters }) => parameters.length)).toEqual([3]);
  const hover = await project.ask<ts.server.protocol.QuickInfoResponseBody>("quickinfo", { offset: 2 });
  expect(JSON.stringify(hover?.documentation).match(/\*\*Options\*\*/g)).toHaveLength(1);
  const key = { line: 3, offset: 11, startLine: 3, startOffset: 11, endLine: 3, endOffset: 18, errorCodes: [77001] };
  const fixes = await project.ask<ts.server.protocol.CodeFixAction[]>("getCodeFixes", key);
  expect(fixes?.map(({ fixName }) => fixName)).toEqual(["spelling", "silence"]);
  expect(project.log().filter((line) => !line.startsWith("serving"))).toEqual([]);
}
