import ts from "typescript";
import { expect, test } from "vitest";
import type { Editor } from "../support/editor";
import { workspace } from "../tsserver/workspace";
import { editorOf, renamed } from "./support";

/** Each reference as its file, and the text from there to the end of the word after it. */
function references(editor: Editor, service = editor.service) {
  const found = editor.ask((_, file, position) => service.findReferences(file, position)) ?? [];
  return found
    .flatMap((one) => one.references)
    .map(({ fileName, textSpan }) => /^\w+\W+\w*/.exec(editor.disk.readFile(fileName)!.slice(textSpan.start))![0])
    .sort();
}

const CHAIN = {
  "box.js": "export function box(o) { return o.size + read; }",
  "card.js": 'import { box } from "./box.js"; export const card = (o) => box({ size: fallback, ...o });',
  "font.js": "const font = (o) => o.size + no; font({ size: no });",
  "main.js": 'import { card } from "./card.js"; card({ $0size: given });',
};

test("references are those of the chain, each once", () => {
  expect(references(editorOf(CHAIN))).toEqual(["size + read", "size: fallback", "size: given"]);
});

test("references are found where a rename is refused", () => {
  const source = `import { connect } from "store";
    function merge(to, from) { for (const key in from) to[key] = from[key]; return to; }
    const Box = (props) => merge({ size: fallback }, props).size + read;
    const Live = connect(state)(Box); <Live $0size={given} />;`;
  expect(references(editorOf(source))).toEqual(["size + read", "size: fallback", "size={given"]);
});

test("the setting leaves references to TypeScript", () => {
  const editor = editorOf(CHAIN, { settings: { references: false } });
  expect(references(editor)).toEqual(references(editor, editor.stock));
});

test("a cancelled search throws, and the next answer is whole", () => {
  const token = { checks: 0, at: Infinity };
  const editor = editorOf(CHAIN, { isCancelled: () => ++token.checks >= token.at });
  const whole = references(editor);
  token.checks = 0;
  references(editor);
  const { checks } = token;
  expect(checks).toBeGreaterThan(1);
  for (let at = 1; at <= checks; at++) {
    Object.assign(token, { checks: 0, at });
    expect(() => references(editor)).toThrow(ts.OperationCanceledException);
    token.at = Infinity;
    expect(references(editor)).toEqual(whole);
  }
});

test("a search that is cut refuses the rename", () => {
  const calls = Array.from({ length: 1500 }, (_, index) => `all.push({ size: ${index} }); all.forEach(box);`);
  const source = `const all = []; function box(o) { return o.size; } box({ $0size: 1 });\n${calls.join("\n")}`;
  expect(renamed(editorOf(source), "width").refusal).toContain("cut at a limit");
});

test("tsserver refuses where a file that the config leaves out gives the option", async () => {
  const { open, ask } = await workspace({
    ...CHAIN,
    "jsconfig.json": '{ "compilerOptions": { "lib": ["es5"] }, "exclude": ["test"] }',
    "test/box.js": 'import { box } from "../box.js";\nbox({ size: 1 });',
  });
  await open("main.js");
  expect((await ask<ts.server.protocol.RenameResponseBody>("rename"))?.info).toEqual({
    canRename: false,
    localizedErrorMessage: expect.stringMatching(
      /outside the project, at test\/box.js:2\. Have tsconfig.json or jsconfig.json include/,
    ),
  });
  expect((await ask<ts.server.protocol.ReferencesResponseBody>("references"))?.refs).toHaveLength(3);
});
