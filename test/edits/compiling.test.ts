// An edit adds no error of the compiler's.
import { expect, test } from "vitest";
import { MAX_CALLING_FILES, MAX_QUICK_FILES } from "../../plugin/features/edits/compiling";
import { actionsIn, attempt, edited, open, reasonAgainst, STRICT } from "./support";

const FITS = "function fits(limit: number, width: number) { return width <= limit; }";
const COPY = "function copy(value: any): any { const made = { ...value }; return value.length ? made : value; }";

test("collapse leaves a callback that is given more than it names", () => {
  const source = { "main.ts": `${FITS}\nexport const all = [1, 5].filter(($0width) => fits(3, width));` };
  expect(reasonAgainst("collapse", source, STRICT)).toContain("called with more arguments than it names");
});

test.each(["declare", "write-out"])("%s leaves a value of any type", (action) => {
  const source = { "main.ts": `${COPY}\nexport function keep<T>($0value: T): T { return copy(value); }` };
  expect(reasonAgainst(action, source, STRICT)).toContain("stands for any value");
});

const WRAPPER = `function page(o: { title?: string }) {}
export function product({ price, ...$0rest }: { price: number }) { page(rest); }`;

const AGAIN = { "again.ts": 'import { product } from "./main";\nconst bag = { price: 1, title: 2 };\nproduct(bag);' };

test("an error in a caller's file refuses the edit, and names the place", () => {
  expect(reasonAgainst("declare", { ...AGAIN, "main.ts": WRAPPER }, STRICT)).toMatch(
    /^The compiler would report a new error on line \d of again.ts: Argument of type/,
  );
});

test("a user who asks gets that reason in the list, and a light bulb does not wait for it", () => {
  const editor = open({ ...AGAIN, "main.ts": WRAPPER }, STRICT);
  const kind = "refactor.rewrite.delegates.declare";
  expect(actionsIn(editor, kind)[0].notApplicableReason).toContain("a new error");
  const unasked = editor.ask((service, file, at) => service.getApplicableRefactors(file, at, {}, "implicit", kind));
  expect(unasked.flatMap(({ actions }) => actions.map(({ name }) => name))).toEqual(["declare"]);
});

test("in a large program the compiler is asked only once an action is chosen, so the hint has no fix", () => {
  const many = Array.from({ length: MAX_QUICK_FILES }, (_, at) => [`m${at}.ts`, "export {};"]);
  const fixesOf = (editor: ReturnType<typeof open>) =>
    editor.ask((service, file, at) => service.getCodeFixesAtPosition(file, at, at, [77004], {}, {}));
  expect(fixesOf(open({ "main.ts": WRAPPER }, STRICT))).toHaveLength(1);
  const editor = open({ ...Object.fromEntries(many), ...AGAIN, "main.ts": WRAPPER }, STRICT);
  expect(fixesOf(editor)).toEqual([]);
  expect(actionsIn(editor, "refactor.rewrite.delegates.declare")[0].notApplicableReason).toBeUndefined();
  expect(attempt(editor, "declare").reason).toContain("a new error");
});

test("an error that the user expects must stay", () => {
  const source = { "main.ts": `${WRAPPER}\n// @ts-expect-error\nproduct({ price: 1, title: "a" });` };
  expect(reasonAgainst("declare", source, STRICT)).toContain("Unused '@ts-expect-error'");
});

test("an error that was there before refuses nothing", () => {
  const editor = open({ "main.ts": `${WRAPPER}\nconst wrong: number = "a";` }, STRICT);
  expect(actionsIn(editor, "refactor.rewrite.delegates.declare")).toEqual([
    expect.not.objectContaining({ notApplicableReason: expect.anything() }),
  ]);
});

test("nor does an unknown name, once the host's checker has stopped suggesting spellings", () => {
  const slips = Array.from({ length: 12 }, (_, at) => `const value${at} = valeu${at};`).join("\n");
  const editor = open({ "other.ts": `export {};\n${slips}`, "main.ts": `${WRAPPER}\nconst total = totla;` }, STRICT);
  editor.stock.getSemanticDiagnostics("/project/other.ts");
  expect(actionsIn(editor, "refactor.rewrite.delegates.declare")[0].notApplicableReason).toBeUndefined();
});

test(`the files of ${MAX_CALLING_FILES} callers are checked, and no more`, () => {
  const caller = (at: number) => [`c${at}.ts`, 'import { product } from "./main"; product({ price: 1 });'];
  const files = (count: number) => Object.fromEntries(Array.from({ length: count }, (_, at) => caller(at)));
  const reason = (count: number) => reasonAgainst("declare", { ...files(count), ...AGAIN, "main.ts": WRAPPER }, STRICT);
  expect(reason(MAX_CALLING_FILES - 1)).toContain("a new error");
  expect(reason(MAX_CALLING_FILES)).toContain("not refused");
});

test.each(["expand", "write-out"])("%s writes no key that ends its comment", (action) => {
  const source = `/** @param {object} weights\n * @param {number} [weights.json] Weight of JSON. */
function route({ "*/*": any = 1, json = 2 }) { return any + json; }
// edit
function app({ port = 80, ...$0rest }) { return route(rest) + port; }`;
  expect(edited(action, source)).toContain('"*\\/*"?:');
});

test("expand names no key before a spread that always has it", () => {
  const source = `interface Options { title?: string; size?: number }
function page({ title, size }: Options) {}
// edit
export function product({ ...$0rest }: Options, more: { size: number }) { page({ ...rest, ...more }); }`;
  expect(edited("expand", { "main.ts": source }, STRICT)).toContain("page({ ...rest, ...more })");
});
