import fs from "node:fs";
import path from "node:path";
import { afterAll, afterEach, beforeAll, expect, inject } from "vitest";
import { ROOT } from "../../../scripts/tsserver";
import type { Profile } from "./server";
import { Window } from "./window";

export const SHOP = fs.readFileSync(path.join(ROOT, "examples/shop.js"), "utf8");

export const LABEL =
  'product({ price, cost, title, category?: string = "General", date? = null, author?: string = "Jeremy" }): string';

/** The pieces of a label, sorted. Their order follows the calls in the files that a window has open by then. */
export const piecesOf = (label: string) => label.split(/\{ | \}|, /).sort();

export const CHAIN = {
  "page.js": 'export function page({ title, category = "General" }) {\n  return title + category;\n}\n',
  "product.js": `import { page } from "./page.js";
export function product({ price, ...rest }) {
  return page({ category: "Shop", ...rest }) + price;
}
`,
  "order.js": 'import { product } from "./product.js";\nproduct({ price: 20, title: "Soap", category: "Bath" });\n',
};

/** Renames an option of `CHAIN`: to a name that is in use, which changes nothing, and then to a free one. */
export async function expectRenames(window: Window) {
  await window.goTo("order.js", "categ");
  await window.askHover((text) => expect(text).toContain("(option) category"));
  await window.rename("title");
  await window.notification("'category' cannot be renamed: the new name is in use");
  await window.goTo("order.js", '"Soap", categ');
  await window.rename("section");
  await expect.poll(() => window.text()).toContain('product({ price: 20, title: "Soap", section: "Bath" });');
  await window.goTo("product.js", 'page({ section: "Shop", ...rest })');
  await window.goTo("page.js", '{ title, section: category = "General" }');
  expect(await window.text()).toContain("return title + category;");
}

/** For a window whose tests take pictures for the manual. */
export const PICTURE_SETTINGS = {
  "workbench.colorTheme": "Dark Modern",
  "editor.lightbulb.enabled": "off",
  "editor.renderLineHighlight": "none",
  "editor.occurrencesHighlight": "off",
  "editor.matchBrackets": "never",
  "editor.showUnused": false,
  "editor.padding.top": 16,
  "editor.snippetSuggestions": "none",
  "editor.suggest.showWords": false,
};

/** A file that calls the example's `product`, with room for a popup above the call. */
export const calling = (code: string) => `import { product } from "./shop.js";${"\n".repeat(11)}${code}\n`;

/** One window for the tests of a suite. Each test leaves a screenshot. */
export function useWindow(profile: () => Profile | Promise<Profile>) {
  let window: Window | undefined;
  beforeAll(async () => {
    window = await Window.open(inject("vsix"), await profile());
  });
  afterEach(({ task }) => window?.screenshot(task.name));
  afterAll(() => window?.close());
  return () => window!;
}
