import fs from "node:fs";
import path from "node:path";
import { afterAll, afterEach, beforeAll, inject } from "vitest";
import { ROOT } from "../../../scripts/tsserver";
import type { Profile } from "./server";
import { Window } from "./window";

export const SHOP = fs.readFileSync(path.join(ROOT, "examples/shop.js"), "utf8");

export const LABEL =
  'product({ price, cost, title, category?: string = "General", date? = null, author?: string = "Jeremy" }): string';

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
