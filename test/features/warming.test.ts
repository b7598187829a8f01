import { expect, test } from "vitest";
import { DEFAULT_SETTINGS } from "../../plugin/features/settings";
import { warm } from "../../plugin/features/warming";
import { analyzerOver } from "../support/analysis";
import { MemoryDisk } from "../support/disk";

/** The callee of each turn, with the cursor at `$0`. */
function warmed(calls: string, seen = new Set<string>()) {
  const source = `function a(o) {} function b(o) {} function c(o) {} function d(o) {} ${calls}`;
  const disk = new MemoryDisk();
  disk.write("/project/main.js", source.replace("$0", ""));
  const analyzer = analyzerOver(disk);
  analyzer.refresh();
  const context = { analyzer, file: analyzer.project.file("/project/main.js")!, settings: DEFAULT_SETTINGS };
  const turns = [];
  while (warm(context, source.indexOf("$0"), seen)) turns.push([...seen].at(-1));
  return turns;
}

test("warming takes one callee in each turn, the nearest first, and each callee once", () => {
  expect(warmed("a({}); a({}); b({}); unknown({}); $0")).toEqual(["b", "a"]);
});

test("it stops after three, also when the cursor comes back", () => {
  const seen = new Set<string>();
  const calls = "a({}); b({}); 0; 0; c({ $0 }); d({});";
  expect([warmed(calls, seen), warmed(calls, seen)]).toEqual([["c", "d", "b"], []]);
});

test("it leaves calls that are far from the cursor", () => {
  expect(warmed(`a({}); ${"0;".repeat(1_000)} b({}); $0`)).toEqual(["b"]);
});
