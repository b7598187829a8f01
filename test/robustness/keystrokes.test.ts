// What a keystroke may leave undone.
import ts from "typescript";
import { expect, onTestFinished, test, vi } from "vitest";
import { Keystrokes } from "../../plugin/source/packages";
import { walk } from "../../plugin/source/syntax";
import { Typing } from "../../plugin/source/typing";
import { useTypeScript } from "../../plugin/source/typescript";

useTypeScript(ts);

/** The text of a fact about the last statement after `«old|new»` changes, if it was not worked out again. */
function kept(source: string) {
  const typing = new Typing<{ spans: { pos: number; end: number }[] }>();
  const [, after] = ["$1", "$2"].map((which) => {
    const text = source.replace(/«(.*?)\|(.*?)»/g, which);
    const file = ts.createSourceFile("main.tsx", text, ts.ScriptTarget.Latest, true);
    const holes: ts.Node[] = [];
    walk(file, (node) => void ((ts.isObjectLiteralExpression(node) || ts.isJsxAttributes(node)) && holes.push(node)));
    const { pos, end } = file.statements.at(-1)!;
    const compute = vi.fn(() => ({ spans: [{ pos, end }] }));
    const [span] = typing.around(holes[0], [], compute).spans;
    return compute.mock.calls.length ? undefined : text.slice(span.pos, span.end);
  });
  return after;
}

test.each(["f({ «|ti» });", "f({ a: 1«|, t» });", "f({ a: { «t|title» } });", "<A«| t»/>;", `<A a="1" «ti|t» />;`])(
  "typing a key keeps what is known of the text around it: %s",
  (source) => expect(kept(`${source}last;`)).toBe("last;"),
);

test.each(["f({ a: list.pus«|h»(1) });", "f({ a«| = 1» });", "«f|g»({ a });", "f({ a }); «f|g»;", "<A a«|={b++}» />;"])(
  "any other change does not: %s",
  (source) => expect(kept(`${source}last;`)).toBeUndefined(),
);

test("the requests of one keystroke share a look at the disk, and a later one looks again", () => {
  const clock = vi.spyOn(performance, "now").mockReturnValue(0);
  onTestFinished(() => clock.mockRestore());
  const keystrokes = new Keystrokes();
  expect([1, 1, 2, undefined, undefined, 2].map((program) => keystrokes.isSame(program))).toEqual([
    ...[false, true],
    ...[false, false, false, false],
  ]);
  clock.mockReturnValue(1_000);
  expect(keystrokes.isSame(2)).toBe(false);
});
