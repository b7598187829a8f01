import { expect, test } from "vitest";
import { HUGE, SMALL_HEAP } from "../support/huge";
import { ALONE, Editor } from "./editor";

test("a request that ends the analysis is not tried again until a file is saved, and others are answered", async () => {
  const risky = `const { go } = require("huge");\ngo({  });`;
  const editor = await Editor.start(
    {
      "jsconfig.json": JSON.stringify({ compilerOptions: { maxNodeModuleJsDepth: 0, lib: ["es5"] } }),
      "node_modules/huge/index.js": HUGE,
      "risky.js": risky,
      "main.js": "export function page({ title }) {}\npage({ $0 });",
    },
    [SMALL_HEAP, ...ALONE],
  );
  editor.open("risky.js", risky);
  const textDocument = { uri: editor.uri("risky.js") };
  const there = { textDocument, position: { line: 1, character: 5 } };
  for (let time = 0; time < 4; time++) {
    const [lost, other] = await Promise.all([editor.options(there), editor.items()]);
    expect([lost, other.map(({ label }) => label)]).toEqual([[], ["title"]]);
  }
  expect(editor.log().filter((line) => /completion in .*risky\.js ended the analysis/.test(line))).toHaveLength(1);

  editor.project.write({ "node_modules/huge/index.js": "exports.go = ({ far }) => far;" });
  editor.notify("textDocument/didSave", { textDocument });
  expect((await editor.items(there)).map(({ label }) => label)).toEqual(["far"]);
});
