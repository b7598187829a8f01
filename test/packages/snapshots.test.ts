// What the analysis finds in real packages, and at what cost. A change shows here what it gains and loses:
// `npx vitest run test/packages/snapshots.test.ts --update`, and then read the diff.
import fc from "fast-check";
import { expect, test } from "vitest";
import { casesOf, CURSOR } from "../../bench/accuracy/cases";
import type { Bag } from "../../plugin/analysis";
import { realDisk } from "../../plugin/source/disk";
import { installCorpus } from "../../scripts/install";
import { analyzerOver, bagIn } from "../support/analysis";

const spelt = ({ steps, cut, options }: Bag) =>
  [
    `${steps} steps${cut ? ", cut" : ""}`,
    ...options.map((one) => one.name + (one.default ? ` = ${(one.value ?? one.default).slice(0, 60)}` : "")).sort(),
  ].join("\n  ");

test.each(["corpus", "declared"])(
  "options, defaults and steps of the set %s, and the same answers in another order",
  async (set) => {
    const folder = installCorpus(set);
    const cases = casesOf(set).map((one, index) => ({ ...one, file: `${folder}/${index}-${one.file}` }));
    const answers = (order: typeof cases) => {
      const analyzer = analyzerOver(realDisk(), (name) =>
        cases.find(({ file }) => file === name)?.source.replace(CURSOR, ""),
      );
      return new Map(
        order.map(({ name, file, source }) => [name, spelt(bagIn(analyzer, file, source.indexOf(CURSOR)))]),
      );
    };
    const found = answers(cases);
    await expect([...found].map(([name, text]) => `${name}: ${text}\n`).join("")).toMatchFileSnapshot(
      `snapshots/${set}.txt`,
    );
    const [shuffled] = fc.sample(fc.shuffledSubarray(cases, { minLength: cases.length }), { seed: 1, numRuns: 1 });
    // Earlier questions save later ones some steps.
    const withoutSteps = (all: typeof found) =>
      Object.fromEntries([...all].map(([name, text]) => [name, text.replace(/^\d+ steps/, "")]));
    expect(withoutSteps(answers(shuffled))).toEqual(withoutSteps(found));
  },
);
