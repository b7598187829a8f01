// function product({ price, ...rest }) { page(rest); }
// →
// function product({ price, title, category = "General" }) { page({ title, category }); }
import {
  type Bag,
  type Forwarder,
  isComponent,
  keysOf,
  listed,
  mayReachParent,
  nodeOfPlace,
  type Option,
  type Reason,
  refuse,
  requireCopyWillDo,
  requireOwnKeys,
  requirePlainScope,
  whereIs,
} from "../../analysis";
import { isJavaScriptFile } from "../../source/disk";
import { namesAssignedIn } from "../../source/scopes";
import { sameSource, typeOfLiteral } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import type { Context } from "../context";
import { keyText } from "../text";
import type { TextEdit } from "./action";
import { annotate, parenthesized } from "./annotate";
import { copyableDefault, defaultSource } from "./defaults";
import { inComment, tagsBefore } from "./jsdoc";
import { addStatements, braced, insert, replace, spliceList, styleOf } from "./layout";
import { isAttribute, memberFor, mustStayOpen, unlistedMembers } from "./members";
import { Names } from "./names";
import { mayLoseChildren, type Named, passOn, planPassing, spreadsIntoElement } from "./passing";
import { freeKeys, type Reading, readingsOf } from "./readings";
import { referencesFor } from "./references";
import { isAny, isIndivisible, isRequired, suits, takesAnyKey, type Typing, typingOf } from "./types";
import { asPattern } from "./pattern";
import { requireCertain } from "./certainty";

/** A host element opens a bag too, but takes `undefined` for a missing attribute. */
const EXPOSING: Reason["kind"][] = ["passed", "returned", "stored", "enumerated", "computed", "kept", "cut"];

export function expand(
  context: Context,
  forwarder: Forwarder,
  withDefaults: boolean,
  promised: readonly string[],
): TextEdit[] {
  const { owner, parameter, variable, pattern, uses, index } = forwarder;
  requirePlainScope(owner, [variable]);
  const bag = context.analyzer.bag({ declaration: owner }, index);
  const own = new Set(keysOf(pattern));
  const typing = typingOf(context, parameter);
  const options = bag.options.filter((option) => !own.has(option.name) && !isAttribute(bag, option));
  const unseen = bag.open ? ": it goes to code that cannot be seen" : "";
  if (!options.length) refuse(`No option is known to be read from '${variable.text}'${unseen}.`);
  const readings = readingsOf(context, forwarder, bag);
  const movable = movableOptions(context, forwarder, typing, freeOptions(context, forwarder, bag, readings, options));
  if (!pattern) for (const one of readings) requireCopyWillDo(one.context, forwarder, one.bag);
  requireOwnKeys(context, parameter);

  // An element takes its `key` from a spread too. Only a component is sure to get none.
  const mayHoldKey = spreadsIntoElement(uses) && !isComponent(parameter);
  const keys = movable.map(({ name }) => name);
  const looksAtOthers = ({ bag: { open, options: all, unlisted }, isCertain }: Reading): boolean =>
    open ||
    !isCertain ||
    [...all.map(({ name }) => name), ...unlisted].some((key) => !own.has(key) && !keys.includes(key));
  const others = mayReachParent(context, [parameter]) || mayHoldKey || readings.some(looksAtOthers);
  const plan = planPassing(readings, forwarder, typing, { keys, own, others });
  const moved = movable.filter(({ name }) => plan.keys.has(name));
  if (!moved.length) refuse(`No target reads an option from '${variable.text}'.`);
  const left = promised.filter((key) => !moved.some(({ name }) => name === key));
  if (left.length) refuse(`${listed(left)} would stay in the rest.`);
  const values = moved.map((option) =>
    withDefaults ? defaultFor(context, forwarder, typing, readings, option) : undefined,
  );
  const signature = pattern ? undefined : asPattern(context, forwarder, typing);

  const names = new Names(owner);
  for (const value of values) if (value) names.avoid(value);
  const named = moved.map(({ name, chain }): Named => {
    const local = names.take(name, chain.length > 1 ? chain.at(-1)?.name : variable.text);
    return {
      key: name,
      local,
      text: local === name ? name : `${keyText(name, styleOf(context.file).quote)}: ${local}`,
    };
  });
  // In the body, the parameter keeps its name.
  const first = pattern || signature ? variable.text : names.take("rest");
  const rest = plan.needsRest ? (plan.rebuilt ? names.take("others") : first) : undefined;
  const tail = rest ? [`...${rest}`] : [];
  const last = pattern?.elements.at(-1);
  const elements = named.map(({ text }, at) =>
    values[at] ? `${text} = ${defaultSource(values[at], context.file)}` : text,
  );
  elements.push(...tail);

  const head = signature ? braced(elements, variable, { beside: parameter.type?.getText().split("\n")[0] }) : "";
  const statements = (indent: string): string[] => {
    const declare = (left: string, right: string): string =>
      `${namesAssignedIn(owner).has(left) ? "let" : "const"} ${left} = ${right}`;
    const source = forwarder.guard ? variable.text : `${variable.text} ?? {}`;
    const place = { indent, column: `${indent}const ${variable.text} = `.length };
    return [
      ...(pattern || signature ? [] : [declare(braced(elements, owner, { ...place, beside: " ?? {}" }), source)]),
      ...(plan.rebuilt ? [declare(first, braced([...named.map(({ text }) => text), ...tail], owner, place))] : []),
    ];
  };
  const declaration =
    pattern && ts.findAncestor(pattern, (node) => (node === parameter ? "quit" : ts.isVariableStatement(node)));
  if (plan.rebuilt && declaration && uses.some(({ node }) => node.pos < declaration.end))
    refuse(`'${variable.text}' is used before the end of the statement that declares it.`);
  const optional = !!parameter.initializer || !!signature?.needsDefault || (!pattern && !signature);
  return parenthesized(parameter, [
    ...(pattern && last ? spliceList(pattern.elements, last, elements) : []),
    ...(signature
      ? [replace(variable, head), ...(parameter.questionToken ? [replace(parameter.questionToken, "")] : [])]
      : []),
    ...typeEdits(context, forwarder, typing, bag, moved, { optional, toPattern: !!signature }),
    ...(signature?.needsDefault ? [insert(parameter.end, " = {}")] : []),
    ...(statements("").length
      ? addStatements(owner, (declaration as TS.Statement | undefined) ?? forwarder.guard, statements)
      : []),
    ...passOn(plan, named, plan.rebuilt ? first : rest),
  ]);
}

/** The options that no code can tell from `undefined` when they are missing. */
function freeOptions(
  context: Context,
  forwarder: Forwarder,
  bag: Bag,
  readings: Reading[],
  options: Option[],
): Option[] {
  const names = options.map(({ name }) => name);
  const free = freeKeys(readings, forwarder, names);
  if (free.length) return options.filter(({ name }) => free.includes(name));
  if (options.some(({ presenceMatters }) => !presenceMatters)) requireCertain(context, bag);
  const opening = bag.reasons.find(({ kind }) => EXPOSING.includes(kind));
  const at = opening && nodeOfPlace(context, opening.place);
  const exposed = opening ? "code that cannot be seen, or that lists the keys," : "a merge or a test";
  const where = at ? ` ${whereIs(at, context)}` : "";
  return refuse(`A missing ${listed(names, "or")} would become undefined, which ${exposed} can tell apart${where}.`);
}

/** The options that can be passed on by name. The others stay in the rest. */
function movableOptions(context: Context, forwarder: Forwarder, typing: Typing, options: Option[]): Option[] {
  const { variable, uses } = forwarder;
  const { checked, type, imposed } = typing;
  const exact = checked && !!context.analyzer.project.host.compilerOptions().exactOptionalPropertyTypes;
  const obstacles: [(option: Option) => boolean, (names: string) => string][] = [
    [
      ({ name }) => (name === "key" || name === "ref") && spreadsIntoElement(uses),
      (names) => `React treats ${names} apart.`,
    ],
    [
      ({ name }) => exact && !isRequired(type?.getProperty(name)),
      (names) => `Under exactOptionalPropertyTypes, ${names} may not be passed as undefined.`,
    ],
    [
      ({ name }) => checked && imposed && !takesAnyKey(type) && !type?.getProperty(name),
      (names) => `The function's type is given elsewhere and lacks ${names}.`,
    ],
    [
      ({ name }) => name === "children" && uses.some(mayLoseChildren),
      () => "Other props of the element may hold children too.",
    ],
    [({ name }) => name in Object.prototype, (names) => `Every object inherits ${names}, so it is never missing.`],
  ];
  let movable = options;
  for (const [blocks, reason] of obstacles) {
    if (movable.every(blocks))
      refuse(
        reason(
          listed(
            movable.map(({ name }) => name),
            "or",
          ),
        ),
      );
    movable = movable.filter((option) => !blocks(option));
  }
  if (checked && isIndivisible(type))
    refuse(`The parameter's type is a union or generic, which single options would lose.`);
  if (checked && !isAny(type) && uses.some(({ kind }) => kind === "written"))
    refuse(`'${variable.text}' is written to, which its new type may not allow.`);
  return movable;
}

function defaultFor(
  context: Context,
  forwarder: Forwarder,
  typing: Typing,
  readings: readonly Reading[],
  option: Option,
): TS.Node | undefined {
  const [value, ...others] = readings.map(({ context: from, bag, isCertain }) => {
    const read = bag.options.find(({ name }) => name === option.name);
    return read && isCertain ? copyableDefault(from, bag, read, forwarder) : undefined;
  });
  if (!others.every((other) => value && other && sameSource(other.getText()) === sameSource(value.getText())))
    return undefined;
  const property = typing.checked && !typing.vague ? typing.type?.getProperty(option.name) : undefined;
  return value && suits(context, value, property && typing.checker?.getTypeOfSymbol(property)) ? value : undefined;
}

function typeEdits(
  context: Context,
  forwarder: Forwarder,
  typing: Typing,
  bag: Bag,
  moved: readonly Option[],
  { optional, toPattern }: { optional: boolean; toPattern: boolean },
): TextEdit[] {
  const { parameter } = forwarder;
  const { vague, checked, written, imposed, type } = typing;
  const order = toPattern ? tagsBefore(parameter) : [];
  const lacking = vague ? bag.options : moved.filter(({ name }) => !type?.getProperty(name));
  const says = (option: Option): boolean => {
    const value = option.defaults[0]?.place && nodeOfPlace(context, option.defaults[0].place);
    return !!option.documentation || (!!option.type && option.type !== (value && typeOfLiteral(value)));
  };
  // `any` takes every key already, and a type in its place could reject the function's own code.
  const isLeft =
    vague && (written ? checked && isAny(type) : !checked && isJavaScriptFile(context.file) && !moved.some(says));
  if (imposed || isLeft || !lacking.length || (!vague && isAny(type))) return written ? inComment(written, order) : [];
  const references = referencesFor(context, forwarder, bag.options);
  const members = lacking.map((option) => memberFor(context, forwarder, typing, option, references));
  if (vague) members.push(...unlistedMembers(bag));
  const open = mustStayOpen(context, forwarder, typing, bag);
  return annotate(parameter, typing, { members, references: [], open, optional }, order);
}
