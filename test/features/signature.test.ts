import { expect, test } from "vitest";
import { signatureAt } from "../support/editor";

test("a value before the spread is the new default", () => {
  expect(
    signatureAt(`
      function box({ gap = 4, wrap }) {}
      function row(options) { box({ gap: 8, ...options }); }
      row({ $0 });`),
  ).toBe("row({ wrap, gap?: number = 8 }): void");
});
