// Limits are counts, so these tests need no clock. The times are in `npm run bench -- extremes`.
import { expect, test } from "vitest";
import { EXTREMES } from "../../bench/speed/extremes";
import { LIMITS } from "../../plugin/analysis/budget";
import { analyzerOver, bagAt } from "../support/analysis";
import { MemoryDisk } from "../support/disk";
import { hoverAt } from "../support/editor";

const bags = Object.fromEntries(Object.entries(EXTREMES).map(([title, make]) => [title, () => bagAt(make())]));
const names = (title: string) => bags[title]().options.map(({ name }) => name);

test.each(Object.keys(EXTREMES))("%s stays within the limit on steps, and the nearest option shows", (title) => {
  const { steps, options } = bags[title]();
  expect(steps).toBeLessThan((LIMITS.steps + LIMITS.graceSteps) * 1.1);
  expect(options[0].name).toBe("first");
});

test("a chain is followed to the limit on depth, and is then cut and open", () => {
  expect(bags["a chain of 5,000 wrappers"]()).toMatchObject({ cut: true, open: true });
  expect(names("a chain of 5,000 wrappers").slice(0, 101)).toEqual([
    "first",
    ...Array.from({ length: 100 }, (_, n) => `k${n}`),
  ]);
});

test("the end of 2^30 paths is reached", () => {
  expect(names("2^30 paths")).toContain("last");
});

test("2,000 options all show", () => {
  expect(names("2,000 options")).toHaveLength(2_001);
});

test("a file that is too large to read cuts the list", () => {
  expect(bags["a minified bundle of 10 MB"]()).toMatchObject({ cut: true, open: true });
});

test("hover says that the list was cut", () => {
  const source = EXTREMES["a chain of 5,000 wrappers"]()["main.js"].replace("start({ $0 })", "sta$0rt({})");
  expect(hoverAt(source)).toContain("The list was cut at a limit");
});

test("a question for a warning gives up long before one that the user waits for", () => {
  const source = `function heavy({ near, ...rest }) { ${"1 + 2 + 3;".repeat(8_000)} return rest.far; }`;
  const disk = new MemoryDisk();
  disk.write("/project/main.js", source);
  const analyzer = analyzerOver(disk);
  analyzer.refresh();
  const [declaration] = analyzer.project.file("/project/main.js")!.statements;
  const [whole, forWarning] = (["whole", "untilOpen"] as const).map((one) => analyzer.bag({ declaration }, 0, [], one));
  expect([whole.cut, whole.options.length, forWarning.cut, forWarning.options.length]).toEqual([false, 2, true, 1]);
  expect(forWarning.steps).toBeLessThan(LIMITS.stepsUntilOpen * 1.1);
});
