// Options that a type declares.
import type { HomeQuestion } from "../../../../source/checker";
import { type Property, shapeOfParameter } from "../../../../source/declared";
import { isInPackage, packageOf } from "../../../../source/disk";
import { nameOfCallee } from "../../../../source/names";
import { argumentsOf, calleeOf } from "../../../../source/syntax";
import { ts, type TS } from "../../../../source/typescript";
import { isBag, objectsIn } from "../../domain/atoms";
import type { Run } from "../../domain/run";
import { type Call, Carries, type Frame, type Value } from "../../domain/values";
import { holdsGiven } from "../expressions/fallbacks";
import { needKey } from "../objects/needs";
import { reach } from "../objects/reads";
import { withheldFrom } from "./reach";

/** Each property is an option if the caller's value for it arrives in `value`. */
export function declareOptions(run: Run, value: Value, properties: readonly Property[], frame: Frame): void {
  run.step(properties.length);
  for (const object of objectsIn(value)) {
    for (const property of properties) {
      const node = frame.link?.node;
      const arrives =
        node && holdsGiven(reach(run, object, property.name, { node, frame, how: "declared" }), property.name);
      if (arrives) run.findings.declarations.push({ property, frame });
    }
  }
}

/** The same for the one type that a target is sure to have, whose required keys are then needed. */
export function declareBinding(run: Run, value: Value, properties: readonly Property[], frame: Frame): void {
  declareOptions(run, value, properties, frame);
  // Many authors never put an optional key in brackets, and a package's types overrule its comments.
  const marksOptional = properties.some(({ isTag, optional }) => isTag && optional);
  for (const { name, optional, place, isTag } of properties)
    if (!optional && place && (!isTag || (marksOptional && !packageOf(place.file))))
      needKey(run, value, name, { why: "declared", at: place, frame });
}

export function declareParameter(run: Run, parameter: TS.ParameterDeclaration, value: Value, frame: Frame): void {
  const isWhole = value.some(isBag);
  if (!isWhole && !objectsIn(value).some(({ carries, instance }) => carries === Carries.Option && !instance)) return;
  const { properties, complete } = shapeOfParameter(run.project, parameter);
  const more =
    isWhole && !complete && !run.making.length && run.needsNames
      ? run.project.types("ofParameter", parameter)
      : undefined;
  declareBinding(run, value, [...(more ?? []), ...properties], frame);
}

/** Takes the options from a type that the asker's project knows, such as an element's. */
export function declareByType(run: Run, value: Value, question: HomeQuestion, frame: Frame): void {
  if (run.making.length) {
    for (const bag of objectsIn(value).filter(isBag))
      run.findings.typed.push({ question, frame, except: withheldFrom(bag) });
  } else if (run.needsNames) {
    const typed = run.project.types(question.name, run.home, question.about) ?? [];
    const isUntold = !typed.length && question.name === "optionsOfExport";
    declareOptions(run, value, isUntold ? run.models.optionsOfExport(question.about) : typed, frame);
  }
}

/** A frame for a target that is not entered. */
export function frameFor(name: string, node: TS.Node, outer: Frame): Frame {
  const link = { name, node, outer: outer.link, depth: (outer.link?.depth ?? 0) + 1 };
  return {
    link,
    hides: outer.hides,
    muted: outer.muted,
    ...outer.below,
    valueDepth: outer.valueDepth,
    effectDepth: outer.effectDepth,
  };
}

export function hidingMore(frame: Pick<Frame, "hides">, hides: (key: string) => boolean): (key: string) => boolean {
  return (key) => hides(key) || !!frame.hides?.(key);
}

/**
 * Takes the options of a callee from its type. With `published`, only from a declaration file, whose closed
 * type is the author's list: the returned frame keeps all other names off ours.
 */
export function declareCallee(run: Run, call: Call, published: boolean): Frame {
  const { written, frame } = call;
  const index = call.items.findIndex((item) => item.some(isBag));
  const bag = call.items[index];
  if (
    !written ||
    !bag ||
    !frame.link ||
    argumentsOf(written)
      .slice(0, index + 1)
      .some(ts.isSpreadElement)
  )
    return frame;
  if (published && isInPackage(written)) return frame;
  const expected = run.needsNames ? run.project.types("expectedAt", written, index, [], false) : undefined;
  if (!expected || (published && !expected.published)) return frame;
  const callee = calleeOf(written);
  const properties = expected.properties.filter(({ place }) => place);
  (expected.isSole ? declareBinding : declareOptions)(
    run,
    bag,
    properties,
    frameFor(nameOfCallee(callee), callee, frame),
  );
  if (!expected.closed || (expected.lacksBase && !run.project.isChecked(run.home))) return frame;
  // A key of a mapped type has no place, but is on the list too.
  const names = new Set(expected.properties.map(({ name }) => name));
  return { ...frame, below: { ...frame.below, hides: hidingMore(frame.below ?? frame, (key) => !names.has(key)) } };
}
