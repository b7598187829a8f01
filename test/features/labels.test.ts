import { expect, test } from "vitest";
import { returnTypeIn } from "../../plugin/features/hover";
import { hoverAt, signatureAt } from "../support/editor";

const BOX = "function box({ gap, wrap }) {}";

test.each([
  ["row({ $0 })", "row({ «gap», wrap }): void"],
  ["row({ wrap$0 })", "row({ gap, «wrap» }): void"],
])("the highlight in %s leaves out the braces", (call, label) => {
  expect(signatureAt(`${BOX} function row(options) { box(options); } ${call}`, { mark: true })).toBe(label);
});

test("a bag between other parameters keeps its braces", () => {
  expect(signatureAt(`${BOX} function row(id, options, done) { box(options); } row($0)`, { mark: true })).toBe(
    "row(«id», { gap, wrap }, done): void",
  );
});

test("a long return type is cut", () => {
  const label = signatureAt(`${BOX}
    function row(options) { box(options); return { first: 1, second: 2, third: 3, fourth: 4, fifth: 5 }; }
    row({ $0 })`);
  expect(label).toBe("row({ gap, wrap }): { first: number; second: number; third: number; fourth: number;…");
});

test.each([
  ["() => 1", ": () => number"],
  ["{ size: 1 }", ": { size: number; }"],
  ["[() => 1]", ": (() => number)[]"],
  ["JSON.parse('')", ""],
])("hover keeps the type of a returned %s", (value, type) => {
  const hover = hoverAt(`${BOX} function row(options) { box(options); return ${value}; } r$0ow({})`);
  expect(hover?.split("\n")[0]).toBe(`row({ gap, wrap })${type}`);
});

test.each([
  ["(alias) row(options: any): string\nimport row", ": string"],
  ["(method) Grid<T>.row<U extends () => void>(options: any): U (+2 overloads)", ": U"],
  ['const row: (mark: ")", options: any) => Promise<void>', ": Promise<void>"],
  ["function row({ done }: {\n    done: () => void;\n}): any", ""],
  ["function row(options: any): number\n\nLays out a row (of boxes): fast.", ": number"],
  ["const row: {\n    (options: any): void;\n    gap: number;\n}", ""],
])("the return type in %j is %j", (line, type) => {
  expect(returnTypeIn(line)).toBe(type);
});
