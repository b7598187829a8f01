// The package as a user gets it: installed by npm into a folder outside the checkout.
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { version } from "../../package.json";
import { locate, ROOT, Server } from "../../scripts/tsserver";
import { copyCheckout, INSTALLING, npmInstall, pack, run } from "./packed";

const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "ts-delegates-release-")));
const repository = path.join(home, "repository");
afterAll(() => fs.rmSync(home, { recursive: true, force: true }), INSTALLING);

beforeAll(() => copyCheckout(repository));

let packed: Promise<string> | undefined;
const tarball = () => (packed ??= pack(repository));

const SOURCES = {
  "npm pack": tarball,
  "a git URL": async () => `git+${pathToFileURL(repository)}`,
};

describe.each(Object.entries(SOURCES))("installed from %s", (_, source) => {
  const project = fs.mkdtempSync(path.join(home, "project-"));
  const installed = path.join(project, "node_modules/ts-delegates");

  beforeAll(async () => {
    fs.cpSync(path.join(ROOT, "examples"), project, { recursive: true });
    fs.writeFileSync(path.join(project, "package.json"), JSON.stringify({ private: true, type: "module" }));
    const config = { compilerOptions: { plugins: [{ name: "ts-delegates" }] } };
    fs.writeFileSync(path.join(project, "jsconfig.json"), JSON.stringify(config));
    await npmInstall(project, "typescript@5.9.3", await source());
  }, INSTALLING);

  test("it holds only what runs", () => {
    const files = fs.readdirSync(installed, { recursive: true, encoding: "utf8" });
    const names = files.map((name) => name.replaceAll("\\", "/"));
    expect(names).toContain("dist/typescript/lib/lib.esnext.full.d.ts");
    expect(names.filter((name) => !name.startsWith("dist/typescript/lib/lib.")).sort()).toEqual([
      "LICENSE",
      ...(fs.existsSync(path.join(ROOT, "README.md")) ? ["README.md"] : []),
      "dist",
      "dist/cli.js",
      "dist/eslint.cjs",
      "dist/eslint.d.cts",
      "dist/lsp-worker.js",
      "dist/plugin.js",
      "dist/prettier.LICENSE.txt",
      "dist/prettier.js",
      "dist/typescript",
      "dist/typescript/LICENSE.txt",
      "dist/typescript/ThirdPartyNoticeText.txt",
      "dist/typescript/lib",
      "dist/typescript/lib/typescript.js",
      "package.json",
    ]);
  });

  test("each file resolves by its path, and a script without its extension too", () => {
    const { resolve } = createRequire(path.join(project, "main.js"));
    const files = fs.readdirSync(installed, { recursive: true, encoding: "utf8" });
    for (const name of files.filter((one) => fs.statSync(path.join(installed, one)).isFile()))
      for (const spelt of [name, name.replace(/(?<!typescript)\.js(on)?$/, "")])
        expect(resolve(`ts-delegates/${spelt.replaceAll("\\", "/")}`)).toBe(path.join(installed, name));
    expect(resolve("ts-delegates")).toBe(path.join(installed, "dist/plugin.js"));
  });

  test("the project's tsserver loads the plugin from its plugins entry", async () => {
    const server = await Server.start({ typescript: path.join(project, "node_modules/typescript") });
    onTestFinished(() => server.stop());
    const file = path.join(project, "main.js");
    const text = fs.readFileSync(file, "utf8");
    await server.request("updateOpen", { openFiles: [{ file }] });
    const { entries } = await server.request("completionInfo", locate(file, text, text.lastIndexOf("}")));
    const ours = entries.filter(({ source }) => source === "ts-delegates").map(({ name }) => name);
    expect(ours).toEqual(["price", "cost", "title", "category", "date", "author"]);
  });

  test("the command runs", async () => {
    const command = path.join(project, "node_modules/.bin/ts-delegates");
    expect((await run(project, command, "--version")).trim()).toBe(version);
    expect(await run(project, command, "show", "shop.js", "product")).toContain('category?: string = "General"');
  });
});

test.each([
  ["an overrides entry", { devDependencies: { typescript: "7.1.2" }, overrides: { typescript: "7.1.2" } }],
  ["an alias", { devDependencies: { "@typescript/native": "npm:typescript@7.1.2" } }],
  ["an alias of the project's choice", { devDependencies: { "typescript-7": "npm:typescript@7.1.2" } }],
])(
  "beside TypeScript 7 under %s, the command runs and tsc stays the project's",
  async (_, manifest) => {
    const project = fs.mkdtempSync(path.join(home, "project-"));
    const bin = (name: string, ...args: string[]) =>
      run(project, path.join(project, "node_modules/.bin", name), ...args);
    fs.cpSync(path.join(ROOT, "examples"), project, { recursive: true });
    fs.writeFileSync(path.join(project, "package.json"), JSON.stringify(manifest));
    await npmInstall(project, await tarball());
    expect((await bin("tsc", "--version")).trim()).toBe("Version 7.1.2");
    expect(await bin("ts-delegates", "show", "shop.js", "product")).toContain('category?: string = "General"');
    expect(await bin("ts-delegates", "doctor")).toContain("in front of TypeScript 7.1.2  gives price, title, category");
  },
  INSTALLING,
);
