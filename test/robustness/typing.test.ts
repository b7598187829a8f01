import fc from "fast-check";
import ts from "typescript";
import { describe, expect, test, vi } from "vitest";
import { Editor } from "../support/editor";
import { askEverything, snapshotOf } from "./everything";
import { QUICK, RUNS, SAMPLES, SEED } from "./samples";

vi.spyOn(ts.ScriptSnapshot, "fromString").mockImplementation(snapshotOf);

/** Each step costs a new program, so one stands for this many. SEED picks other steps, and RUNS=6 takes them all. */
const STRIDE = Math.ceil(6 / RUNS);

describe.each(Object.entries(SAMPLES))("typing %s", (style, files) => {
  const [name, text] = Object.entries(files).at(-1)!;
  const editor = new Editor(files, { ...QUICK, root: `/${style}` });

  /** Types the text from `start` to `end` before `after`. Gives the number of steps at which we offered something. */
  function type(start: number, end: number, after: string) {
    let offered = 0;
    for (let position = start; position <= end; position++) {
      if ((position + SEED) % STRIDE) continue;
      const typed = `${text.slice(0, position)}$0${after}`;
      editor.write(name, typed);
      const { lost } = askEverything(editor.stock, editor.service, editor.file, position);
      expect([...editor.log, ...lost], typed).toEqual([]);
      if (editor.ours().length) offered += STRIDE;
    }
    return offered;
  }

  test("from an empty file fails nowhere and loses nothing of the host's", () => {
    expect(type(0, text.length, "")).toBeGreaterThan(10);
  });

  test("into the middle does neither", () => {
    const stretch = fc.tuple(fc.nat(text.length - 1), fc.integer({ min: 1, max: 30 }));
    for (const [start, length] of fc.sample(fc.noBias(stretch), { seed: SEED, numRuns: 4 * RUNS })) {
      const end = Math.min(start + length, text.length);
      type(start, end, text.slice(end));
    }
  });
});
