import { expect, test } from "vitest";
import { definitionsAt, hoverAt } from "../support/editor";
import { ROW } from "./fixtures";

test("on the callee: the options by origin", () => {
  expect(hoverAt(`function box({ gap = 4 }) {} function row({ id, ...rest }) { box(rest); } ro$0w({})`)).toBe(
    "row({ id, gap?: number = 4 }): void\n---\n**Options**\n\n- row: `id`\n- box: `gap?: number = 4`",
  );
});

test("a signature that says no `any` stays", () => {
  expect(
    hoverAt({
      "main.ts": `function box({ gap = 4 }: { gap?: number }) {} function row(o: Parameters<typeof box>[0]) { box(o); } ro$0w({})`,
    }),
  ).toBe("function row(o: Parameters<typeof box>[0]): void\n---\n**Options**\n\n- box: `gap?: number = 4`");
});

test("on a key: the option, its documentation and its chain", () => {
  expect(hoverAt(`${ROW} row({ ga$0p: 1 })`)).toBe(
    "(option) gap?: number = 4\n---\nSpace between items.\n\nFrom row → box",
  );
});

test("defaults that differ are each given", () => {
  expect(
    hoverAt(`${ROW} function pad({ gap = 2 }) {} function both(o) { box(o); pad(o); } both({ ga$0p: 1 })`),
  ).toContain("The default differs: `4` in box, `2` in pad.");
});

test("a comment holds no HTML and no command link", () => {
  expect(hoverAt(`function box({ /** <img src=x> [run](command:quit) */ gap }) {} box({ ga$0p: 1 })`)).toContain(
    "\\<img src=x> \\[run\\](command:quit)",
  );
});

test("definition goes from a key to where it is read", () => {
  expect(definitionsAt(`${ROW} row({ ga$0p: 1 })`)).toEqual(["main.mjs: gap = 4, align }) {}"]);
});
