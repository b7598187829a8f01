import ts from "typescript";
import { expect, test } from "vitest";
import { warned } from "../diagnostics/support";
import { Editor } from "../support/editor";
import { QUICK, RUNS } from "./samples";

/** A callee that takes tens of thousands of steps, in files that the host does not load. */
const BUSY = {
  "node_modules/busy/index.js": `const { last } = require("./last");
    ${Array.from({ length: 40 }, (_, n) => `function f${n}(o) { ${"1 + 2 + 3;".repeat(100)} o.key${n}; f${n + 1}(o); }`).join("\n")}
    function f40(o) { last(o); }
    exports.run = f0;`,
  "node_modules/busy/last.js": `exports.last = ({ category }) => {};`,
  "main.ts": `import { run } from "busy";\nrun({ $0 });\nrun({ catgory: 1 });`,
};

function cancelling() {
  const token = { checks: 0, at: Infinity };
  return {
    token,
    editor: new Editor(BUSY, { compilerOptions: QUICK.compilerOptions, isCancelled: () => ++token.checks >= token.at }),
  };
}

test.each([
  ["completion", (editor: Editor) => editor.ours().map(({ name }) => name)],
  ["diagnostics", warned],
])("%s stops at the check that sees the cancellation, and the next answer is whole", (_, ask) => {
  const whole = cancelling();
  const expected = ask(whole.editor);
  expect(expected.at(-1)).toMatch(/^cate?gory$/);
  expect(whole.token.checks).toBeGreaterThan(3);

  // Each try costs a whole answer, so only RUNS=1000 tries every check.
  const stride = Math.ceil(whole.token.checks / (8 * RUNS));
  for (let at = whole.token.checks; at > 0; at -= stride) {
    const { token, editor } = cancelling();
    token.at = at;
    expect(() => ask(editor)).toThrow(ts.OperationCanceledException);
    expect(token.checks).toBe(at);
    token.at = Infinity;
    expect(ask(editor)).toEqual(expected);
  }
});
