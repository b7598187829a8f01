// The bound on the source that one question reads.
import { expect, test, vi } from "vitest";
import { BOUNDS, LIMITS } from "../../plugin/analysis/budget";
import { analyzerOver, bagIn } from "../support/analysis";
import { MemoryDisk } from "../support/disk";

/** The fifth such file reaches the bound. */
const PADDING = `/*${" ".repeat(LIMITS.source / 5)}*/`;

function chain(fileOf: (at: number) => string, specifierOf: (at: number) => string) {
  const disk = new MemoryDisk();
  for (let at = 0; at < 8; at++) {
    const next = at < 7 ? `require("${specifierOf(at + 1)}").go(rest);` : "";
    disk.write(`/project/node_modules/${fileOf(at)}`, `exports.go = ({ o${at}, ...rest }) => { ${next} };${PADDING}`);
  }
  const analyzer = analyzerOver(disk);
  const read = vi.spyOn(disk, "readFile");
  const ask = (specifier: string) => {
    const source = `require("${specifier}").go({ });`;
    disk.write("/project/main.js", source);
    const { options, reasons } = bagIn(analyzer, "/project/main.js", source.length - 3);
    return [options.map(({ name }) => name).join(" "), reasons.find(({ kind }) => kind === "cut")?.subject];
  };
  return { ask, filesRead: () => read.mock.calls.filter(([name]) => /node_modules.*js$/.test(name)).length };
}

const packages = () =>
  chain(
    (at) => `p${at}/index.js`,
    (at) => `p${at}`,
  );
const CUT = ["o0 o1 o2 o3 o4", BOUNDS.source];

test("past it no file of a package is opened, and the nearest options show with the reason", () => {
  const { ask, filesRead } = chain(
    (at) => `lib/f${at}.js`,
    (at) => `./f${at}`,
  );
  expect([ask("lib/f0"), filesRead()]).toEqual([CUT, 5]);
});

test("packages that use one another share it", () => {
  const { ask, filesRead } = packages();
  expect([ask("p0"), filesRead()]).toEqual([CUT, 5]);
});

test("where it cuts does not depend on earlier questions", () => {
  const whole = ["o4 o5 o6 o7", undefined];
  expect(["p4", "p0"].map(packages().ask)).toEqual([whole, CUT]);
  expect(["p0", "p4"].map(packages().ask)).toEqual([CUT, whole]);
});
