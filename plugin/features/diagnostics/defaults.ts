// Defaults that a wrapper states again, the same as its target's or not.
import { declarationOf, namesAssignedIn, namesUsedIn } from "../../source/scopes";
import {
  type FunctionNode,
  keyOf,
  nodeAt,
  oneLine,
  parametersOf,
  type Place,
  sameSource,
  unwrap,
} from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import { type Context, rangeOf } from "../context";
import { keysOf, type Literal, sitesOf, stepFrom } from "../sites";
import type { Budget } from "./budget";
import { CODES, type Finding } from "./diagnostic";
import { actionFix } from "./fixes";
import { usesOf } from "./uses";

type Defaulted = (TS.BindingElement | TS.ParameterDeclaration) & { initializer: TS.Expression };

/** The default that a target would apply. */
interface Theirs {
  text: string;
  place: Place;
  origin: string;
}

export function defaultFindings(context: Context, budget: Budget, declaration: FunctionNode): Finding[] {
  return parametersOf(declaration)
    .flatMap((one): readonly TS.Node[] => (ts.isObjectBindingPattern(one.name) ? one.name.elements : [one]))
    .filter((one): one is Defaulted => !!(one as Defaulted).initializer)
    .flatMap((own) => {
      if (!ts.isIdentifier(own.name) || namesAssignedIn(declaration).has(own.name.text)) return [];
      // `options = {}` only makes the bag optional.
      if (oneLine(own.initializer) === "{}") return [];
      const isOwn = ({ place }: Theirs): boolean =>
        place.file === context.file.fileName && own.pos <= place.start && place.start < own.end;
      const theirs = usesOf(own)
        .uses.flatMap((use) => defaultsFor(budget, own, use))
        .filter((one) => !isOwn(one));
      return compared(context, own, own.name.text, own.initializer, theirs) ?? [];
    });
}

/** `page({ category: "General", ...rest })`. Another value here is the usual way to change a default, and no drift. */
export function mergedDefaultFindings(context: Context, budget: Budget, literal: Literal): Finding[] {
  const entries = keysOf(literal);
  const lastSpread = entries.findLastIndex((entry) => !entry.name);
  return entries.slice(0, Math.max(lastSpread, 0)).flatMap((entry) => {
    const key = keyOf(entry.name);
    const written = ts.isPropertyAssignment(entry) || ts.isJsxAttribute(entry) ? entry.initializer : undefined;
    const value = written && ts.isJsxExpression(written) ? written.expression : written;
    if (key === undefined || !value) return [];
    const finding = compared(context, entry, key, value, defaultsOfKey(budget, literal, key));
    return finding?.code === CODES.repeatedDefault ? finding : [];
  });
}

/** The defaults of the places that one use of a parameter is passed to under its own name. */
function defaultsFor(budget: Budget, own: Defaulted, use: TS.Identifier): Theirs[] {
  const names = [use.text, keyOf((own as TS.BindingElement).propertyName)];
  const step = stepFrom(use);
  if (step && "call" in step) {
    const callee = budget.parameters({ call: step.call });
    const parameter = callee?.parameters[step.index];
    if (!callee || parameter?.default === undefined || !names.includes(parameter.name)) return [];
    return [{ text: parameter.default, place: parameter.place, origin: parameter.chain.at(-1)?.name ?? callee.name }];
  }
  if (!step || !("into" in step) || step.key === undefined || !names.includes(step.key)) return [];
  return defaultsOfKey(budget, step.into, step.key);
}

function defaultsOfKey(budget: Budget, literal: TS.Node, key: string): Theirs[] {
  return sitesOf(literal).flatMap(({ call, index, path }) => {
    const option = budget.bag({ call }, index, path)?.options.find(({ name }) => name === key);
    return (option?.defaults ?? []).flatMap(({ text, place, origin }) => (place ? { text, place, origin } : []));
  });
}

/** Names may stand for other values in another scope, so their text alone tells nothing. */
function compare({ file }: Context, own: TS.Expression, { text, place }: Theirs): "same" | "other" | undefined {
  const variables = [...namesUsedIn(own)];
  if (sameSource(oneLine(own)) !== sameSource(text)) {
    const [mine, theirs] = [oneLine(own), text].map(constantOf);
    return mine === undefined || theirs === undefined ? undefined : mine === theirs ? "same" : "other";
  }
  const there = place.file === file.fileName ? nodeAt(file, place.start) : undefined;
  const isShared = (name: string): boolean =>
    name !== "this" && declarationOf(name, own) === (there && declarationOf(name, there));
  return variables.every(isShared) ? "same" : undefined;
}

/** A spelling of a string, number, boolean or null that is equal for equal values. */
function constantOf(source: string): string | undefined {
  const text = sameSource(source);
  if (/^(true|false|null|"[^"\\]*")$/.test(text)) return text;
  const number = Number(text.replaceAll("_", ""));
  return /^[-.\dI]/.test(text) && !Number.isNaN(number) ? String(number) : undefined;
}

function compared(
  context: Context,
  own: TS.Node,
  name: string,
  written: TS.Expression,
  all: Theirs[],
): Finding | undefined {
  const value = unwrap(written);
  const verdicts = all.map((theirs) => compare(context, value, theirs));
  const repeats = verdicts.every((verdict) => verdict === "same");
  // A default that agrees with one target of several has not drifted.
  const theirs = repeats || verdicts.every((verdict) => verdict === "other") ? all[0] : undefined;
  if (!theirs) return undefined;
  return {
    ...rangeOf(own),
    code: repeats ? CODES.repeatedDefault : CODES.driftedDefault,
    message: repeats
      ? `The default of '${name}' repeats the one in ${theirs.origin}.`
      : `The default of '${name}' is ${oneLine(value)} here, but ${theirs.text} in ${theirs.origin}.`,
    related: [{ place: theirs.place, message: `The default in ${theirs.origin}.` }],
    fixes: () => (repeats && !ts.isObjectLiteralElement(own) ? actionFix(context, "collapse", own) : []),
  };
}
