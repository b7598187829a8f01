// Doing to the caller's view of the bag what a summary says.
import { getOrAdd } from "../../../source/memo";
import { isNameless } from "../../../source/origins";
import { calleeOf, isCall, type Place, placeOf } from "../../../source/syntax";
import type { Handling, Target } from "../../answer";
import { objectsIn, UNKNOWN } from "../domain/atoms";
import { Run } from "../domain/run";
import type { Call, Frame, Given, Read, Value } from "../domain/values";
import { declareByType, frameFor } from "../interpret/calls/declarations";
import { escape } from "../interpret/calls/escape";
import { mayBeWithheldFrom, withheldFromAll } from "../interpret/calls/reach";
import { copyOf } from "../interpret/objects/copies";
import { needKey } from "../interpret/objects/needs";
import { notePins } from "../interpret/objects/properties";
import { ownEntries, reach } from "../interpret/objects/reads";
import type { Summary } from "./summary";

export function applySummary(
  run: Run,
  summary: Summary,
  given: Value,
  { node, frame: outer }: Call,
  spelt: string | undefined,
): void {
  const { findings } = run;
  const { bag } = summary;
  const depth = outer.link?.depth ?? 0;
  const frames = new Map<Target[], Frame>();
  const frameOf = (chain: Target[]): Frame =>
    getOrAdd(frames, chain, () => {
      // A function with no name goes by what the caller calls it.
      const named = chain.map((one) => (spelt && isNameless(one.name) ? { ...one, name: spelt } : one));
      const frame = frameFor(named.at(-1)?.name ?? "", node, outer);
      return { ...frame, link: frame.link && { ...frame.link, depth: depth + chain.length, chain: named } };
    });
  const unlisted = { ...frameFor(spelt ?? "", node, outer), hides: () => true };
  const arrives = (key: string, frame: Frame): Given[] =>
    objectsIn(given).flatMap((object) =>
      reach(run, object, key, { node, frame }).filter((atom) => atom.kind === "given"),
    );

  const { handling } = bag;
  const readsOf = (name: string, frame: Frame): Read[] =>
    arrives(name, frame).flatMap(({ read, key }) => {
      if (key !== name || read.node !== node) return [];
      return Object.assign(read, { isIdle: handling.unused.includes(name), isWiped: handling.wiped.includes(name) });
    });

  applyHandling(run, handling, given, (name, place) => frameOf([{ name, place }]));
  for (const option of bag.options) {
    for (const read of readsOf(option.name, frameOf(option.chain))) read.known = option;
    if (option.presenceMatters) findings.presence.add(option.name);
  }
  for (const key of bag.unlisted) readsOf(key, unlisted);
  for (const { name, by } of bag.pinned) {
    const passesOn = objectsIn(given).some((object) => ownEntries(object, name).some(({ kind }) => kind === "copied"));
    if (passesOn && !findings.pins.has(name))
      findings.pin(name, { kind: "written", value: UNKNOWN, frame: frameOf([by]) });
  }
  for (const key of summary.targets) findings.targets.add(key);
  findings.isUsedAsOptions ||= bag.isUsedAsOptions;
  findings.tagged ||= bag.tagged;
  findings.doubted ||= bag.presumed;
  if (!depth) findings.rest ??= bag.rest;
  const outOfReach = run.untilOpen ? (handling.outOfReach ?? []) : [];
  findings.without(outOfReach, () => {
    if (bag.presumed) findings.loseSight();
    if (bag.cut) findings.cutOff(undefined, summary.isPartial);
  });
  const here = placeOf(isCall(node) ? calleeOf(node) : node);
  for (const reason of outer.muted ? [] : bag.reasons) {
    const brought = {
      ...reason,
      depth: depth + reason.depth,
      place: reason.depth ? reason.place : { ...here, end: here.start },
    };
    findings.reasons.push(brought);
    findings.trace?.add({ kind: "reason", reason: brought });
  }

  const use = { node, frame: outer };
  const less = (keys: string[]): Value => [copyOf(run, given, use, new Set(keys))];
  const { isUsedAsOptions } = findings;
  for (const { question, chain, except } of summary.typed) declareByType(run, less(except), question, frameOf(chain));
  const onlyElements = !bag.cut && bag.reasons.every(({ kind }) => kind === "element" || kind === "build");
  if (bag.open)
    findings.without(outOfReach, () =>
      escape(run, less(bag.withheld), { ...outer, isExplained: true }, undefined, onlyElements ? "element" : undefined),
    );
  findings.isUsedAsOptions = isUsedAsOptions;
  for (const object of objectsIn(given)) {
    notePins(run, object);
    for (const { items } of object.properties.values())
      for (const entry of items) if (entry.kind === "written") run.escape(entry.value, outer);
  }
  for (const [key, steps] of summary.steps) {
    if (!run.summaries.has(key)) run.steps += steps;
    run.summaries.set(key, steps);
  }
}

function applyHandling(
  run: Run,
  handling: Handling,
  given: Value,
  frameOf: (name: string, place: Place) => Frame,
): void {
  const { findings, heap } = run;
  const lost = withheldFromAll(given);
  for (const { name, why, place, by } of handling.needed)
    needKey(run, given, name, { why, at: place, frame: frameOf(by, place) });
  for (const { name, place, withheld } of handling.receivers)
    findings.receivers.set(place, { at: place, name, frame: run.frame, withheld: [...lost, ...withheld] });
  const unsure = mayBeWithheldFrom(given);
  for (const { tag, place, withheld, unless, isConditional, isStyled } of handling.elements) {
    // This code may itself have chosen another element.
    const isChosen = objectsIn(given).some(({ properties }) => unless.some((key) => properties.has(key)));
    if (!isConditional && !isStyled && !isChosen && unsure)
      findings.elements.push({
        tag,
        at: place,
        frame: frameOf(tag, place),
        withheld: [...unsure, ...withheld],
        unless,
        isStyled,
        arm: heap.arm,
      });
  }
  for (const key of handling.mergedOver) findings.mergedOver.add(key);
  for (const key of handling.escaped) if (!lost.includes(key) && run.untilOpen) findings.escaped.add(key);
  findings.isSerialised ||= handling.isSerialised;
}
