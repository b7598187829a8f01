// Deadlines of no time and a few steps stop at the same place on every machine.
import { expect, test } from "vitest";
import { diagnosticsOf, fixesFor } from "../../plugin/features/diagnostics";
import { Turns } from "../../plugin/features/diagnostics/turns";
import { actionsAt } from "../../plugin/features/edits";
import { DEFAULT_SETTINGS } from "../../plugin/features/settings";
import { Deadline } from "../../plugin/source/deadline";
import { indexWithin } from "../../plugin/source/indexing";
import { analyzerOver, bagIn } from "../support/analysis";
import { MemoryDisk } from "../support/disk";

const PAGE = `function page({ title, category = "General" }) { return [title, category]; }\n`;
const lines = (count: number, line: (at: number) => string) =>
  Array.from({ length: count }, (_, at) => `${line(at)}\n`).join("");
const CALLS = lines(60, (at) => `page({ ${at % 10 ? "title" : "catgory"}: ${at} });`);
const short = () => new Deadline(0, 40);

function editing() {
  const disk = new MemoryDisk();
  const analyzer = analyzerOver(disk);
  return (text: string, deadline?: Deadline) => {
    disk.write("/project/main.js", text);
    analyzer.refresh(deadline);
    return { analyzer, file: analyzer.project.file("/project/main.js")!, settings: DEFAULT_SETTINGS };
  };
}

test.each([
  ["many statements", PAGE + CALLS],
  ["one statement", `${PAGE}(() => {\n${CALLS}})();`],
])("a walk in turns finds what one in one go does, and has news once: %s", (_, text) => {
  const context = editing()(text);
  const turns = new Turns("warning");
  expect(turns.ask(context, short).length).toBeLessThan(2);
  const news: boolean[] = [];
  while (turns.isUnderWay) news.push(turns.goOn(context, short()));
  expect([news.length > 3, news.indexOf(true)]).toEqual([true, news.length - 1]);

  const whole = diagnosticsOf(editing()(text), "warning");
  expect(whole).toHaveLength(6);
  expect(turns.ask(context, short)).toEqual(whole);
  while (turns.isUnderWay) expect(turns.goOn(context, short())).toBe(false);
});

test("after an edit the other warnings stay in their places, and the edited line is checked at once", () => {
  const edit = editing();
  const turns = new Turns("warning");
  turns.ask(edit(PAGE + CALLS), () => new Deadline(Infinity));
  const text = PAGE + CALLS.replace("title: 35", "titel: 3500");
  const context = edit(text);
  const words = turns.ask(context, short).map(({ start, end }) => text.slice(start, end));
  expect(turns.isUnderWay).toBe(true);
  expect(words.join(" ")).toBe("catgory catgory catgory catgory titel catgory catgory");
});

test("a warning at the end of a long statement has its fix within the deadline", () => {
  const text = `${PAGE}(() => {\n${"console.log(1, 2, 3);\n".repeat(1_300)}${" ".repeat(2_000)}page({ catgory: 1 }); })();`;
  const start = text.indexOf("catgory");
  const [fix] = fixesFor(editing()(text, new Deadline(0)), { start, end: start });
  expect(fix?.title).toBe("Change spelling to 'category'");
});

test("a bundle is indexed in turns, and an answer is late until it is", () => {
  const pieces = lines(3_000, (at) => `function u${at}(a, b) { return a ? b[${at}] : a.x; }`);
  const text = `${PAGE}page({ });\n(function () {\n${pieces}function swap() { page = other; }})();`;
  const { analyzer, file } = editing()(text);
  const ask = (deadline?: Deadline) => bagIn(analyzer, file.fileName, PAGE.length + 6, deadline);
  expect(ask(short())).toMatchObject({ cut: true, options: [] });
  let turns = 0;
  while (!indexWithin(file, new Deadline(0, 1_000))) turns++;
  expect(turns).toBeGreaterThan(2);
  // The last piece may replace the callee.
  expect(ask(new Deadline(0))).toMatchObject({ cut: false, presumed: true });
});

test("an action that there is no time to prove is listed without edits, and is refused once it is chosen", () => {
  const callers = lines(1_000, (at) => `product({ title: ${at} });`);
  const text = `${PAGE}function product(options) { page(options); }\n${callers}product(Object.create({ title: 1 }));`;
  const at = text.indexOf("options");
  const expand = (deadline?: Deadline) => actionsAt(editing()(text, deadline), at, ["expand"], "never")[0]?.outcome;
  expect(expand(short())).toEqual({ edits: [] });
  expect(expand()).toEqual({ reason: expect.stringContaining("inherited keys") });
});
