import { expect, test } from "vitest";
import { DEFAULT_SETTINGS } from "../../plugin/features/settings";
import { warm } from "../../plugin/features/warming";
import { analyzerOver } from "../support/analysis";
import { MemoryDisk } from "../support/disk";

test("warming takes one callee in each turn, and each callee once", () => {
  const disk = new MemoryDisk();
  disk.write("/project/main.js", "function a(o) {} function b(o) {} a({}); a({}); b({}); unknown({});");
  const analyzer = analyzerOver(disk);
  analyzer.refresh();
  const context = { analyzer, file: analyzer.project.file("/project/main.js")!, settings: DEFAULT_SETTINGS };
  const seen = new Set<string>();
  const turns = [1, 2, 3].map(() => `${warm(context, seen)} ${[...seen]}`);
  expect(turns).toEqual(["true a", "true a,b", "false a,b"]);
});
