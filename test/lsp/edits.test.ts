// Random edits, against a plain string and a fresh start.
import fc from "fast-check";
import ts from "typescript";
import { expect, test } from "vitest";
import { completionsAt } from "../../plugin/features/completion";
import { Workspace } from "../../plugin/features/workspace";
import { Text } from "../../plugin/lsp/text";
import { realDisk, withSlashes } from "../../plugin/source/disk";
import { useTypeScript } from "../../plugin/source/typescript";
import { Folder } from "../hosts/folder";

useTypeScript(ts);

const WIDTHS: Record<string, (text: string) => number> = {
  "utf-8": (text) => new TextEncoder().encode(text).length,
  "utf-16": (text) => text.length,
  "utf-32": (text) => Array.from(text).length,
};

test.each(Object.keys(WIDTHS))("a text follows edits whose positions are in %s", (encoding) => {
  const pieces = fc.array(fc.constantFrom("a", "é", "→", "😀", "\n", "\r\n", "\u2028"));
  const positionAfter = (before: string[]) => {
    const lines = before.join("").split("\n");
    return { line: lines.length - 1, character: WIDTHS[encoding](lines.at(-1)!) };
  };
  fc.assert(
    fc.property(pieces, fc.array(fc.tuple(fc.nat(12), fc.nat(3), pieces)), (model, edits) => {
      const text = new Text(model.join(""), encoding);
      for (const [at, length, added] of edits) {
        const [start, end] = [positionAfter(model.slice(0, at)), positionAfter(model.slice(0, at + length))];
        expect(text.positionAt(model.slice(0, at).join("").length)).toEqual(start);
        text.change({ range: { start, end }, text: added.join("") });
        model = [...model.slice(0, at), ...added, ...model.slice(at + length)];
        expect(text.content).toBe(model.join(""));
      }
    }),
    { seed: 1 },
  );
});

test("after edits, saves and deletions a workspace answers as a fresh one does", () => {
  const folder = new Folder({ "tsconfig.json": '{ "compilerOptions": { "lib": ["es5"] } }' });
  const path = (name: string) => withSlashes(folder.at(name));
  const CALL = "row({  });";
  const VERSIONS: Record<string, string[]> = {
    "main.ts": ["", "const a = 1;\n", "row({ own: 1 });\n"].map(
      (line) => `import { row } from "./row";\n${line}${CALL}`,
    ),
    "row.ts": ["box(rest)", "box({ gap: 8, ...rest })", "native(rest)", "box(rest); native(rest", ""].map(
      (body) => `import { box } from "./box";\nexport function row({ own, ...rest }: any) { ${body} }`,
    ),
    "box.ts": ["{ gap = 4 }", "{ wrap, gap }", "o: Partial<Size>"].map((bag) => `export function box(${bag}) {}`),
    "global.d.ts": ["width", "height"].map(
      (name) => `interface Size { ${name}: number }\ndeclare function native(o: Pick<Size, keyof Size>): void;`,
    ),
  };
  const open = new Map([[path("main.ts"), VERSIONS["main.ts"][0]]]);
  const fail = (problem: string) => expect.fail(problem);
  const environment = { disk: realDisk(), folder: folder.path, onBrokenConfig: fail, onWrongSetting: fail };
  const start = () => new Workspace({ ...environment, unsaved: (name) => open.get(name) });
  const optionsIn = (workspace: Workspace) => {
    workspace.use(open.keys());
    const context = workspace.contextOf(path("main.ts"))!;
    return completionsAt(context, context.file.text.length - 4).map((one) => one.describe().label);
  };

  for (const [name, [text]] of Object.entries(VERSIONS)) folder.write({ [name]: text });
  const kept = start();
  const answers = new Set<string>();
  const step = fc.tuple(
    fc.constantFrom(...Object.keys(VERSIONS)),
    fc.nat(14),
    fc.constantFrom("edit", "edit", "save", "save", "delete"),
  );
  for (const [index, [name, version, action]] of fc.sample(step, { seed: 1, numRuns: 120 }).entries()) {
    // The padding gives each save a size of its own, however coarse the file system's clock is.
    const text = `//${"-".repeat(index * 100)}\n${VERSIONS[name][version % VERSIONS[name].length]}`;
    if (action === "edit" || name === "main.ts") open.set(path(name), text);
    else {
      open.delete(path(name));
      if (action === "save") folder.write({ [name]: text });
      else ts.sys.deleteFile?.(path(name));
    }
    const fresh = optionsIn(start());
    expect(optionsIn(kept), `step ${index}`).toEqual(fresh);
    answers.add(fresh.join());
  }
  expect(answers.size).toBeGreaterThan(5);
});
