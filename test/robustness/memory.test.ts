import v8 from "node:v8";
import vm from "node:vm";
import ts from "typescript";
import { afterAll, expect, test } from "vitest";
import { Editor } from "../support/editor";
import { askEverything, snapshotOf } from "./everything";
import { QUICK, SAMPLES } from "./samples";

v8.setFlagsFromString("--expose-gc");
const collect = vm.runInNewContext("gc");
// A spy would keep every snapshot that it returned.
const { fromString } = ts.ScriptSnapshot;
ts.ScriptSnapshot.fromString = snapshotOf;
afterAll(() => void (ts.ScriptSnapshot.fromString = fromString));

test.each(Object.entries(SAMPLES))(
  "no old program, checker or version of a file is kept alive: %s",
  async (style, files) => {
    const [name, text] = Object.entries(files).at(-1)!;
    const editor = new Editor(files, { ...QUICK, root: `/${style}` });
    const askAndWatch = () => {
      for (const { index } of text.matchAll(/\{ |<[A-Z]\w* /g))
        editor.ask((service, file) => askEverything(editor.stock, service, file, index + 2));
      const program = editor.stock.getProgram()!;
      return [program, program.getTypeChecker(), program.getSourceFile(editor.file)!].map((one) => new WeakRef(one));
    };
    const old = [1, 2, 3].flatMap((count) => (editor.write(name, text + ";".repeat(count)), askAndWatch()));

    // The plugin is not asked again, so it gets no chance to let go. TypeScript keeps its last state until it is.
    for (const last of ["", ";"]) {
      editor.write(name, text.replace("\n", `${last} \n`));
      askEverything(editor.stock, editor.stock, editor.file, text.lastIndexOf("{ ") + 2);
    }
    // V8 holds a closure while it optimises it on another thread, so one collection may come too soon.
    const alive = () => (collect(), old.map((one) => !!one.deref()));
    await expect.poll(alive, { timeout: 30_000 }).toEqual(old.map(() => false));
  },
);
