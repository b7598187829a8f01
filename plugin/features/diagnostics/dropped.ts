// Keys that a wrapper accepts and never uses, though it calls a target that takes them.
//
//     function getJson(url, options) { return send(url, { timeout: options.timeout }); }
//     getJson("/a", { signal });     // `send` takes a `signal`, and never gets this one
import type { Bag } from "../../analysis";
import { propertyOf } from "../../source/properties";
import { mayNameBag, nameOfCallee } from "../../source/names";
import { boundNames, namesUsedIn } from "../../source/scopes";
import {
  argumentsOf,
  calleeOf,
  type CallNode,
  isCall,
  isFunction,
  keyOf,
  nodeAt,
  type Place,
  placeOf,
  unwrap,
  walk,
} from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import { type Context, rangeOf } from "../context";
import { isLiteral, keysOf, type Site } from "../sites";
import { isOutOfSight, mayBeSeen, uses, wholeAnswerAt } from "./answers";
import type { Budget } from "./budget";
import { typeRequires } from "./compiler";
import { CODES, type Finding } from "./diagnostic";
import { isHostAttribute } from "./leaked";
import { type Handover, passingOn, type Receiver } from "./pass-on";
import { usesOf, variableOf } from "./uses";
import type { Written } from "./written";

/**
 * Attributes that can only be meant for an element. Others, such as `resource` or `color`, are often a component's own
 * props, which it takes out of its rest on purpose.
 */
const TELLING = /^(on[A-Z]\w+|aria-.+|className|style|id|disabled|href|placeholder|tabIndex|autoFocus|readOnly)$/;
/** Calls of one wrapper that are asked whether they take a key. Past it the key counts as unread, and not as dropped. */
const MAX_TARGETS = 6;

export function dropped(context: Context, budget: Budget, written: Written, bags: Bag[]): Finding | undefined {
  const { key } = written;
  const [bag] = bags;
  if (!bag) return undefined;
  const wrappers = new Map<TS.FunctionLikeDeclaration, { name: string; receivers: Receiver[] }>();
  for (const { place, name, withheld } of bag.handling.receivers) {
    const receiver = withheld.includes(key) ? undefined : receiverAt(context, place);
    // A name such as `job` says that the argument is a record. `o` says nothing, so the target decides.
    if (receiver && !bag.isUsedAsOptions && !(ts.isIdentifier(receiver.name) && mayNameBag(receiver.name)))
      return undefined;
    const owner = receiver && ts.findAncestor(receiver, isFunction);
    if (owner) wrappers.set(owner, { name, receivers: [...(wrappers.get(owner)?.receivers ?? []), receiver] });
  }
  const isDeclared = bag.options.some(({ name, declared }) => name === key && declared);
  const options = new Set(bag.options.map(({ name }) => name));
  // The innermost wrapper is the one that loses the key.
  for (const [owner, { name, receivers }] of [...wrappers].reverse()) {
    const taken = receivers
      .flatMap((one) => elementsOf(one))
      .find((one) => keyOf(one.propertyName ?? one.name) === key);
    // `{ signal: _, ...rest }` drops it on purpose, and whoever must give a key need not expect anything of it.
    if (taken ? taken.propertyName : typeRequires(context, written)) return undefined;
    for (const handover of handoversIn(owner, receivers, key, isDeclared || !!taken, options).slice(0, MAX_TARGETS)) {
      const target = takerOf(context, budget, handover, key);
      if (!target || !(bag.isUsedAsOptions || target.isUsedAsOptions)) continue;
      const spelt = nameOfCallee(calleeOf(handover.call));
      const callee = (spelt === "super" && target.name) || spelt;
      return {
        ...rangeOf(written.name),
        code: CODES.dropped,
        message: `'${key}' has no effect: ${name} does not pass it on to ${callee}.`,
        related: [
          { place: placeOf(calleeOf(handover.call)), message: `${name} calls ${callee} without it here.` },
          { place: target.place, message: `${callee} takes '${key}' here.` },
        ],
        fixes: () => passingOn(context, { ...handover, receivers, taken, key, callee, isWiped: target.isWiped }),
      };
    }
  }
  return undefined;
}

function receiverAt({ analyzer }: Context, place: Place): Receiver | undefined {
  const file = analyzer.project.file(place.file);
  const isReceiver = (node: TS.Node): node is Receiver => ts.isParameter(node) || ts.isVariableDeclaration(node);
  return file && ts.findAncestor(nodeAt(file, place.start), isReceiver);
}

function elementsOf({ name }: Receiver): TS.BindingElement[] {
  return ts.isObjectBindingPattern(name) ? name.elements.filter(({ dotDotDotToken }) => !dotDotDotToken) : [];
}

/**
 * The arguments that might have had the key, the likeliest first: a rest, or a literal that repeats other options.
 * With `isAccepted`, the wrapper says that it takes the key, so any call that it gives a parameter to may be meant.
 */
function handoversIn(
  owner: TS.FunctionLikeDeclaration,
  receivers: Receiver[],
  key: string,
  isAccepted: boolean,
  options: ReadonlySet<string>,
): Handover[] {
  const own = receivers.flatMap(({ name }) => boundNames(name));
  const parameters = [...own, ...owner.parameters.flatMap(({ name }) => boundNames(name))];
  const mentions = (node: TS.Node, names: TS.Identifier[]): boolean =>
    names.some(({ text }) => namesUsedIn(node).has(text));
  const isIgnored = own.every(({ parent }) => !usesOf(parent as Receiver).uses.length);
  const holders = receivers.flatMap((one) => holderIn(one, key) ?? []);
  const hasKey = (node: TS.Node): boolean => ts.isIdentifier(node) && holders.includes(node.text);
  const likely: Handover[] = [];
  const others: Handover[] = [];
  const consider = (call: CallNode): void => {
    const written = argumentsOf(call);
    if (written.some(ts.isSpreadElement)) return;
    const mayBeMeant = (isAccepted || isIgnored) && written.some((one) => mentions(one, parameters));
    let hasBag = false;
    written.forEach((argument, index) => {
      const bag = bagIn(argument);
      hasBag ||= !!bag;
      if (!bag || (isLiteral(bag) && keysOf(bag).some(({ name }) => keyOf(name) === key))) return;
      if ((isLiteral(bag) ? spreadIn(bag) : [bag]).some(hasKey)) return;
      const isHost = ts.isJsxOpeningLikeElement(call) && isOutOfSight({ call, index, path: [], direct: true });
      const repeats = isLiteral(bag)
        ? keysOf(bag).some((entry) =>
            entry.name ? options.has(keyOf(entry.name) ?? "") && isSameName(entry) : mentions(entry, own),
          )
        : mentions(bag, own);
      if (repeats && (isAccepted || !isHost)) likely.push({ call, index, bag });
      else if (mayBeMeant && !isHost && isLiteral(bag)) others.push({ call, index, bag });
    });
    if (mayBeMeant && !hasBag) others.push({ call, index: written.length });
  };
  // A constructor keeps options for the methods to hand on.
  walk(ts.isConstructorDeclaration(owner) ? owner.parent : owner, (node) => void (isCall(node) && consider(node)));
  return [...likely, ...others];
}

/** The variable of a receiver that still has a key: the whole bag, or a rest from which it was not taken. */
function holderIn(receiver: Receiver, key: string): string | undefined {
  const { name } = receiver;
  if (!ts.isObjectBindingPattern(name)) return keyOf(name);
  const isTaken = elementsOf(receiver).some((one) => keyOf(one.propertyName ?? one.name) === key);
  return isTaken ? undefined : keyOf(name.elements.find(({ dotDotDotToken }) => dotDotDotToken)?.name);
}

function spreadIn({ properties }: TS.ObjectLiteralExpression | TS.JsxAttributes): TS.Node[] {
  return [...properties].flatMap((one) =>
    ts.isSpreadAssignment(one) || ts.isJsxSpreadAttribute(one) ? unwrap(one.expression) : [],
  );
}

/** The literal or the rest that an argument is. */
function bagIn(argument: TS.Expression): Handover["bag"] {
  const node = unwrap(argument);
  if (isLiteral(node)) return node;
  const variable = ts.isIdentifier(node) ? variableOf(node) : undefined;
  if (variable && ts.isBindingElement(variable)) return variable.dotDotDotToken && (node as TS.Identifier);
  const value = variable && ts.isVariableDeclaration(variable) && variable.initializer && unwrap(variable.initializer);
  return value && ts.isObjectLiteralExpression(value) ? value : undefined;
}

/** `{ timeout }` or `{ timeout: options.timeout }`. */
function isSameName(entry: TS.NamedDeclaration): boolean {
  const key = keyOf(entry.name);
  const value = (entry as TS.PropertyAssignment).initializer ?? entry.name;
  let found = false;
  walk(value, (node) => void (found ||= ts.isIdentifier(node) && node.text === key));
  return found;
}

interface Taker {
  place: Place;
  isWiped: boolean;
  /** These two are known only where its code was read. */
  name?: string | undefined;
  isUsedAsOptions?: boolean;
}

/** Where the callee of a handover takes a key: in its code, or else in its type. */
function takerOf(context: Context, budget: Budget, { call, index }: Handover, key: string): Taker | undefined {
  const site: Site = { call, index, path: [], direct: true };
  if (ts.isJsxOpeningLikeElement(call) && isHostAttribute(key) && !TELLING.test(key)) return undefined;
  if (!isOutOfSight(site)) {
    const bag = wholeAnswerAt(budget, site);
    const option = bag?.options.find(({ name }) => name === key);
    const takes =
      bag &&
      option &&
      (uses(bag, key) || mayBeSeen(bag, key)) &&
      !option.discouraged &&
      (!option.dom || TELLING.test(key));
    if (takes) {
      const { isUsedAsOptions, handling } = bag;
      return {
        place: option.place,
        isWiped: handling.mergedOver.includes(key),
        name: option.chain[0]?.name,
        isUsedAsOptions,
      };
    }
    if (!bag || !mayBeSeen(bag, key)) return undefined;
  }
  const checker = context.analyzer.project.checker(call.getSourceFile());
  const argument = argumentsOf(call)[index];
  const signature = argument ? undefined : checker?.getResolvedSignature(call)?.parameters[index];
  const type = argument ? checker?.getContextualType(argument) : signature && checker?.getTypeOfSymbol(signature);
  const symbol = type?.getNonNullableType().getProperty(key);
  const place = checker && symbol && propertyOf(checker, symbol)?.place;
  return place && { place, isWiped: false };
}
