// What tsserver lists.
import { expect, test } from "vitest";
import { actionsIn, open, PAGE } from "./support";

const names = (source: string, ...rest: [string?, object?]) =>
  actionsIn(open(`${PAGE}\n${source}`), ...rest).map(({ name }) => name);
const FORWARDS = "function product({ price, ...$0rest }) { page(rest); }";
const REFUSED = "function product({ price, ...$0rest }) { page(rest); console.log(rest); }";

test("a forwarded rest has four actions, anywhere on its parameter", () => {
  expect(names(FORWARDS)).toEqual(["expand", "expand-names", "declare", "write-out"]);
  expect(names("function product($0{ price, ...rest }) { page(rest); }")).toEqual([
    "expand",
    "expand-names",
    "declare",
    "write-out",
  ]);
  expect(names("function product({ price, ...rest }$0) { page(rest); }")).toEqual([
    "expand",
    "expand-names",
    "declare",
    "write-out",
  ]);
});

test.each([
  "function product({ price, ...rest }) { page($0rest); }",
  "function product({ price, ...$0rest }) { return price; }",
  "function product($0name) { console.log(name); }",
  "function product($0name) { return name.trim(); }",
  "function product({ $0price }) { page({ title: price }); }",
])("nothing is listed in %s", (source) => {
  expect(names(source)).toEqual([]);
});

test("a request for a kind gets that kind alone", () => {
  expect(names(FORWARDS, "refactor.rewrite")).toHaveLength(4);
  expect(names(FORWARDS, "refactor.rewrite.delegates.expand")).toEqual(["expand"]);
  expect(names(FORWARDS, "refactor.extract")).toEqual([]);
});

test.each([
  [FORWARDS, "expand"],
  [REFUSED, "write-out"],
])("once a client shows hints, the light bulb has their fix once: %s", (source, fix) => {
  const editor = open(`${PAGE}\n${source}`);
  const listed = (kind?: string) => actionsIn(editor, kind).map(({ name }) => name);
  const all = listed();
  editor.ask((service, file) => service.getSuggestionDiagnostics(file));
  const fixes = editor.ask((service, file, at) => service.getCodeFixesAtPosition(file, at, at, [77004], {}, {}));
  expect(fixes.map(({ fixName }) => fixName)).toEqual([fix]);
  expect(listed()).toEqual(all.filter((name) => name !== fix));
  expect(listed("refactor")).toEqual(all);
  // Beside the hint, there is no fix to stand in for it.
  editor.position -= "price, ...".length;
  expect(listed()).toEqual(all);
});

test("a refused action is listed only for a client that shows reasons", () => {
  expect(actionsIn(open(`${PAGE}\n${REFUSED}`))[0]?.notApplicableReason).toContain("would become undefined");
  expect(names(REFUSED, undefined, {})).toEqual(["declare", "write-out"]);
});

test("the setting turns the actions off", () => {
  expect(actionsIn(open(`${PAGE}\n${FORWARDS}`, { settings: { refactors: false } }))).toEqual([]);
});

test("the host's refactors stay", () => {
  const editor = open(`${PAGE}\nfunction product(id, { price, ...$0rest }) { page(rest); }`);
  const listed = editor.ask((service, file, position) => service.getApplicableRefactors(file, position, {}));
  expect(listed.slice(0, -1)).toEqual(editor.stock.getApplicableRefactors(editor.file, editor.position, {}));
});

test("a definition without its span leads to the read too", () => {
  const editor = open(`${PAGE}\nfunction product({ ...rest }) { page(rest); }\nproduct({ $0title: 1 });`);
  const found = editor.ask((service, file, position) => service.getDefinitionAtPosition(file, position));
  expect(found?.[0]?.textSpan.start).toBe(PAGE.indexOf("title"));
});
