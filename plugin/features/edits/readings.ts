// What each build that may run does with a bag.
import { Analyzer, type Bag, type Forwarder, unnoticedKeys } from "../../analysis";
import { buildsOf } from "../../source/builds";
import { perNode } from "../../source/memo";
import type { Context } from "../context";
import { doubtAbout } from "./certainty";

/** Each build is read within the request, so a bag that took more steps is not read again. */
const MAX_STEPS = 10_000;

export interface Reading {
  context: Context;
  bag: Bag;
  /** No read or test may have been missed. */
  isCertain: boolean;
}

/** By build. They remember their answers for as long as the project's own does. */
const analyzersOf = perNode<Analyzer, Analyzer[]>(() => []);

/** One reading, unless a package on the way has several builds. */
export function readingsOf(context: Context, { owner, index }: Forwarder, bag: Bag): Reading[] {
  const reading = (from: Context, found: Bag): Reading => ({
    context: from,
    bag: found,
    isCertain: !doubtAbout(from, found),
  });
  const { analyzer } = context;
  const varies = bag.reasons.some(({ kind }) => kind === "build");
  if (!varies || bag.steps > MAX_STEPS || analyzer.unfinished.length) return [reading(context, bag)];
  const { project } = analyzer;
  return buildsOf(project.host.compilerOptions()).map((_, build) => {
    const one = (analyzersOf(analyzer)[build] ??= new Analyzer(project.host, project.inBuild(build)));
    one.refresh(project.deadline);
    const found = one.bag({ declaration: owner }, index);
    if (one.unfinished.length) project.deadline?.stop();
    return reading({ ...context, analyzer: one }, found);
  });
}

/** Those of the keys that may be passed on as `undefined` where they were missing, whichever build runs. */
export function freeKeys(readings: readonly Reading[], forwarder: Forwarder, keys: readonly string[]): string[] {
  return readings.reduce(
    (left, { context, bag, isCertain }) => {
      if (bag.tagged) return [];
      const free = new Set(
        bag.options.flatMap(({ name, presenceMatters }) => (isCertain && !presenceMatters ? name : [])),
      );
      // A whole bag is the caller's own object, and a copy will do only where all its uses are known.
      const others =
        forwarder.pattern && !context.analyzer.unfinished.length ? left.filter((key) => !free.has(key)) : [];
      const unnoticed = unnoticedKeys(context, forwarder, others);
      return left.filter((key) => free.has(key) || unnoticed.has(key));
    },
    [...keys],
  );
}
