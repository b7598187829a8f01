import { expect, test } from "vitest";
import { spelt } from "./analysis";

/** In every one-file fixture of a table. */
export const BOX = "function box({ gap = 4, wrap }) {}\n";

/** A call of a package that has this source. */
export const library = (source: string) => ({
  "node_modules/lib/index.js": source,
  "main.js": `require("lib")({ $0 });`,
});

/** One test for each row: a fixture, and its options as `spelt` writes them. */
export function optionsTable(rows: Record<string, [fixture: string | Record<string, string>, options: string]>) {
  test.each(Object.entries(rows))("%s", (_, [fixture, options]) => {
    expect(spelt(typeof fixture === "string" ? BOX + fixture : fixture)).toBe(options);
  });
}
