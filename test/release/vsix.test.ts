import { readZip } from "@vscode/vsce/out/zip";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { version } from "../../package.json";
import { packageInto } from "./vsix";

let files: Map<string, Buffer>;

beforeAll(async () => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "ts-delegates-vsix-"));
  // Its names come in lower case.
  files = await readZip(packageInto(folder), () => true);
  fs.rmSync(folder, { recursive: true });
});

test("the .vsix holds only what runs, its manual and its licences", () => {
  const names = [...files.keys()].flatMap((name) => /^extension\/(.*)/.exec(name)?.[1] ?? []);
  expect(names).toContain("node_modules/typescript/lib/lib.esnext.full.d.ts");
  expect(names.filter((name) => !/^node_modules\/typescript\/lib\/lib\..*d\.ts$|^docs\//.test(name)).sort()).toEqual([
    "example.js",
    "extension.js",
    "icon.png",
    "license.txt",
    "node_modules/ts-delegates/package.json",
    "node_modules/ts-delegates/plugin.js",
    "node_modules/ts-delegates/prettier.js",
    "node_modules/ts-delegates/prettier.license.txt",
    "node_modules/typescript/lib/typescript.js",
    "node_modules/typescript/license.txt",
    "node_modules/typescript/package.json",
    "node_modules/typescript/thirdpartynoticetext.txt",
    "package.json",
    "readme.md",
    "server/cli.js",
    "server/lsp-worker.js",
    "thirdpartynotices.txt",
  ]);
  expect(String(files.get("extension/thirdpartynotices.txt"))).toMatch(/^# vscode-languageclient\n\n\S/m);
});

test("the extension has the package's version", () => {
  expect(JSON.parse(String(files.get("extension/package.json"))).version).toBe(version);
});

test("the language server's bundle finds the plugin's Prettier", () => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "ts-delegates-vsix-"));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  for (const [name, content] of files) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  const main = path.join(folder, "main.js");
  fs.writeFileSync(
    main,
    "function page({ title, category, date, author }) {}\nexport const product = ({ price, ...rest }) => page(rest) + price;\n",
  );
  execFileSync(process.execPath, ["extension/server/cli.js", "expand", main, "product", "--write"], { cwd: folder });
  // Only Prettier breaks the line after the arrow.
  expect(fs.readFileSync(main, "utf8")).toContain(" =>\n  page({ title,");
});

test("every picture and page that the manifest names is in it", () => {
  const manifest = String(files.get("extension/package.json"));
  const pictures = manifest.match(/docs\/images\/[^"]+/g) ?? [];
  const pages = [...manifest.matchAll(/openManual\?%5B%22([\w-]+)/g)].map(([, page]) => `docs/${page}.md`);
  expect([pictures.length, pages.length]).not.toContain(0);
  expect([...pictures, ...pages].filter((name) => !files.has(`extension/${name}`))).toEqual([]);
});
