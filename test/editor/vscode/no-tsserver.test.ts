// Where tsserver is off, the extension starts the language server.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, inject, test } from "vitest";
import { installTypeScript7 } from "../../../scripts/lsp";
import { packageStandIn } from "./stand-in/package";
import { calling, CHAIN, expectRenames, LABEL, piecesOf, SHOP, useWindow } from "./suite";

const FILES = {
  ...CHAIN,
  "shop.js": SHOP,
  "main.js": calling("product({  });"),
  "key.js": calling('product({ category: "Books" });'),
  "misspelt.js": calling('product({ catgory: "Books" });'),
  "tab.js": calling("product({  });"),
  "stock.js": calling("Math.hypot();"),
  // The workspace's TypeScript 7, which leaves a mark when it runs.
  "node_modules/typescript/package.json": JSON.stringify({ version: "7.1.2", bin: { tsc: "tsc.cjs" } }),
  "node_modules/typescript/tsc.cjs": `
    require("fs").writeFileSync(__dirname + "/ran", "");
    import(${JSON.stringify(`${installTypeScript7()}/bin/tsc`)});`,
};

const hasRun = (window) => fs.existsSync(path.join(window.server.workspace, "node_modules/typescript/ran"));

async function expectLabel(window, text, file = "main.js", after = "product({ ") {
  await window.goTo(file, after);
  await window.askSignature(({ label }) => expect(label).toContain(text));
}

async function expectEachOptionOnce(window) {
  await window.goTo("main.js", "product({ ");
  await window.askCompletions((rows) => {
    expect(rows.slice(0, 4).sort()).toEqual([
      'category? = "General" page',
      "cost product",
      "price product",
      "title page",
    ]);
    expect(rows.filter((row) => /^(price|cost)\b/.test(row))).toHaveLength(2);
  });
  await window.goTo("key.js", "categ");
  await window.askHover((text) => {
    expect(text.match(/category/g)).toHaveLength(1);
    expect(text).toContain("From product → page");
  });
}

async function expectSpellingFix(window) {
  await window.goTo("misspelt.js", "catg");
  const titles = await window.applyAction(/^Change spelling to 'category'/);
  expect(titles.filter((title) => title.startsWith("Change spelling"))).toHaveLength(1);
  await expect.poll(() => window.text()).toContain('product({ category: "Books" });');
}

async function expectStatusAndPage(window, host) {
  await window.goTo("main.js", "product({ ");
  await window.askStatus((text) => expect(text).toMatch(new RegExp(`^ts-delegates: on.*language server, ${host}`)));
  await window.askOptions((text) => expect(text).toMatch(/^product 6 options\..* The menu that lists the page\./));
  await window.command("View: Close All Editors");
}

describe("with the built-in TypeScript features off", () => {
  const window = useWindow(() => ({ files: FILES, without: "vscode.typescript-language-features" }));

  test("the workspace's TypeScript 7 answers through our server", async () => {
    await expectLabel(window(), LABEL);
    await expectLabel(window(), "hypot(...values: number[]): number", "stock.js", "hypot(");
    expect(hasRun(window())).toBe(true);
    expect(window().server.log("tsserver.log")).toBe("");
  });

  test("each option shows once in front of TypeScript 7, and an origin is a link", async () => {
    await expectEachOptionOnce(window());
    await window().followLink("page");
    await expect.poll(() => window().cursorLine()).toBe("export function page({");
  });

  test("the light bulb mends a misspelt option in front of TypeScript 7", () => expectSpellingFix(window()));

  test("the status item and Show Options use our server", () => expectStatusAndPage(window(), "in place of tsserver"));

  test("a setting reaches the running server", async () => {
    await window().configure({ "tsDelegates.maxOptions": 2 });
    await expectLabel(window(), ", … 4 more })");
  });

  test("a problem of our server shows in the status item", async () => {
    await window().configure({ "tsDelegates.maxOptions": 0 });
    await window().goTo("main.js", "product({ ");
    await window().askSignature(({ label }) => expect(piecesOf(label)).toEqual(piecesOf(LABEL)));
    await window().askStatus((text) => expect(text).toMatch(/^ts-delegates: had a problem/));
    await expect.poll(() => window().server.log("ts-delegates.log")).toContain('Setting "maxOptions" must be');
  });
});

describe("in Restricted Mode", () => {
  const window = useWindow(() => ({ files: FILES, untrusted: true }));

  test("options show, and nothing of the workspace runs", async () => {
    await expectLabel(window(), 'title, category?: string = "General"');
    await expect.poll(() => window().server.log("ts-delegates.log")).toContain("The workspace is not trusted");
    await expectStatusAndPage(window(), "alone in Restricted Mode");
    expect(hasRun(window())).toBe(false);
  });
});

describe("beside a stand-in for the TypeScript 7 extension", () => {
  const window = useWindow(async () => ({
    files: FILES,
    settings: { "js/ts.experimental.useTsgo": true },
    extensions: [await packageStandIn(fs.mkdtempSync(`${inject("vsix")}-`))],
  }));

  test("our answers are merged into TypeScript 7's, and each option shows once", async () => {
    // Only a merged answer has both the options and the return type.
    await expectLabel(window(), LABEL);
    await expectEachOptionOnce(window());
    expect(hasRun(window())).toBe(false);
    expect(window().server.log("tsserver.log")).toBe("");
  });

  test("TypeScript 7 resolves an entry of ours without an error", async () => {
    await window().goTo("tab.js", "product({ ");
    // key.js gives this key, so it leads.
    await window().askCompletions((rows) => expect(rows[0]).toBe('category? = "General" page'));
    await window().press("Tab");
    await expect.poll(() => window().text()).toContain("product({ category });");
    await expect.poll(() => window().server.log("stand-in.log")).toContain("handled method 'completionItem/resolve'");
    expect(window().server.log("stand-in.log")).not.toContain("completion item data");
  });

  test("the light bulb mends a misspelt option beside TypeScript 7", () => expectSpellingFix(window()));

  test("TypeScript 7 does not rename one end of an option that we refuse", () => expectRenames(window()));

  test("the status item and Show Options work beside it", () => expectStatusAndPage(window(), "beside"));

  test("going back to tsserver stops our server, with no restart", async () => {
    await window().configure({ "js/ts.experimental.useTsgo": false });
    await expect.poll(() => window().server.log("ts-delegates.log")).toContain("tsserver is on");
    await expectEachOptionOnce(window());
    expect(window().server.log("tsserver.log")).toContain("ts-delegates: serving");
  });
});
