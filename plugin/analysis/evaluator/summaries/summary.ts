// What a package's export does with a bag, apart from who asks. It rests on the package's files alone.
import type { HomeQuestion } from "../../../source/checker";
import type { Sources } from "../../../source/sources";
import type { TS } from "../../../source/typescript";
import { type Bag, type Target, weightOf } from "../../answer";
import { DEFAULT, isBag, MISSING, NOTHING, objectsIn, primitive, SOME_NUMBER, UNKNOWN } from "../domain/atoms";
import { Reading } from "../domain/reading";
import { Run } from "../domain/run";
import { type ArgumentUse, type Call, Carries, type Primitive, type Value } from "../domain/values";
import { carriedBy, handsOver } from "../interpret/calls/carrying";
import { escape, finish } from "../interpret/calls/escape";
import { awaited } from "../interpret/expressions/promises";
import { defaultOf, exportsOf } from "../interpret/modules/modules";
import { newBag } from "../interpret/objects/copies";
import { get } from "../interpret/objects/properties";
import { bagFrom, chainMaker } from "../report/bag";

/** An argument, as far as a summary may depend on it. */
export type Shape = "bag" | "unknown" | "string" | "number" | "function" | { value: Primitive["value"] };

export interface PackageCall {
  file: string;
  names: readonly string[];
  how: "call" | "new" | "element";
  shapes: readonly Shape[];
  untilOpen: boolean;
}

export interface Summary {
  bag: Omit<Bag, "steps" | "run">;
  /** For each argument, what was asked of it. */
  uses: ArgumentUse[];
  /** Keys whose value is given the bag in turn. */
  targets: string[];
  typed: { question: HomeQuestion; chain: Target[]; except: string[] }[];
  givesBag: boolean;
  /** Its result holds something of the bag. */
  givesAny: boolean;
  changesBag: boolean;
  /** The steps of this summary and of each that it used. */
  steps: Map<string, number>;
  /** The characters of each file that it and those read. */
  files: Map<string, number>;
  isPartial: boolean;
}

/** Is remembered in place of a summary whose making ended a thread. */
export const LOST = { isLost: true } as const;
export type Lost = typeof LOST;

export type NewRun = (project: Sources, home: TS.SourceFile) => Run;

/** `undefined` where the file cannot be read, or where the summary would rest on itself. */
export function summaryOf(asker: Run, use: PackageCall, newRun: NewRun): Summary | Lost | undefined {
  const { project, making, reading } = asker;
  if (reading.isFull) return undefined;
  const key = JSON.stringify(use, (_, value: unknown) => (value === undefined ? "undefined" : value));
  if (making.some((one) => one.key === key)) {
    // What is found inside a cycle depends on where the cycle was entered.
    for (const one of making) one.isWhole = false;
    return undefined;
  }
  const known = project.recall(key) as Summary | Lost | undefined;
  if (known && "isLost" in known) return known;
  // One that does not fit is made again, so that the bag is cut where it would be without it.
  if (known && reading.hasRoomFor(known.files)) {
    for (const [fileName, length] of known.files) reading.add(fileName, length);
    return known;
  }
  const own = { key, isWhole: true };
  let summary: Summary | undefined;
  try {
    const home = project.file(use.file);
    if (!home) return undefined;
    const run = newRun(withoutTypes(project), home);
    [run.making, run.reading] = [[...making, own], new Reading(reading)];
    run.reading.add(use.file, home.text.length);
    return (summary = summarise(run, use, key));
  } finally {
    // Where the bound on source cuts depends on what the asker had read.
    const isWhole = own.isWhole && !summary?.isPartial && !reading.isFull;
    if (!known) project.remember(key, isWhole ? summary : undefined, weightOf(summary?.bag));
  }
}

/** Which of a package's files the host has types for depends on who asks. */
function withoutTypes(project: Sources): Sources {
  return Object.assign(Object.create(null) as Sources, {
    ...Object.fromEntries(
      (["file", "resolve", "hasOtherBuild", "recall", "remember", "spend"] as const).map((name) => [
        name,
        project[name].bind(project),
      ]),
    ),
    isChecked: () => false,
    types: () => undefined,
    nodeAt: () => undefined,
    filesMatching: () => [],
  });
}

function summarise(run: Run, { names, how, shapes, untilOpen }: PackageCall, key: string): Summary {
  const { findings, home, root } = run;
  const bag = Object.assign(newBag(run), { shared: false });
  const uses = shapes.map((): ArgumentUse => ({ named: new Set(), isNeeded: false }));
  const items = shapes.map((shape, index): Value => {
    if (typeof shape === "object") return primitive(shape.value, undefined, shape.value === null);
    if (shape === "bag" || shape === "number") return shape === "bag" ? [bag] : SOME_NUMBER;
    return [
      { kind: "unknown", type: shape === "unknown" ? undefined : shape, argument: { use: uses[index] as ArgumentUse } },
    ];
  });
  let givesBag = false;
  let givesAny = true;
  run.untilOpen = untilOpen;
  run.attempt(() => {
    let [receiver, callee] = [UNKNOWN, run.force(exportsOf(run, home))];
    for (const name of names) {
      receiver = callee;
      callee = run.force(
        name === DEFAULT ? defaultOf(run, callee, home) : get(run, callee, name, { node: home, frame: root }),
      );
    }
    const call: Call = { items, more: MISSING, receiver, node: home, frame: root, now: true };
    const result =
      how === "element"
        ? run.models.render(run, callee, [bag], call)
        : run.call(callee, how === "new" ? { ...call, receiver: NOTHING, constructs: callee } : call);
    givesAny = carriedBy(result) > Carries.Nothing;
    givesBag =
      objectsIn(awaited(run, result)).some((one) => isBag(one) && !one.instance) ||
      handsOver({ items: [result.filter((atom) => atom.kind !== "object" || !atom.promised)] });
    escape(run, result, root, undefined, "returned");
    finish(run);
  });
  const chainOf = chainMaker();
  const ofOthers = [...run.summaries.values()].reduce((sum, steps) => sum + steps, 0);
  return {
    bag: bagFrom(findings, undefined, false),
    uses,
    targets: [...findings.targets],
    typed: findings.typed.map(({ frame, ...others }) => ({ ...others, chain: chainOf(frame.link) })),
    givesBag,
    givesAny,
    changesBag: bag.properties.size > 0,
    steps: new Map([...run.summaries, [key, run.steps - ofOthers]]),
    files: run.reading.files,
    isPartial: findings.isPartial,
  };
}
