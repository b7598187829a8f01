// Which keys no code can tell from `undefined`, or by their place among the keys.
// The analysis follows values too, and one limit or doubt anywhere holds for all its keys. This follows only the
// object, and a key only until a pattern takes it out. What has no rule here may see every key that is left.
import { getOrAdd, perNode } from "../../source/memo";
import { declarationOf, isVariableName, referencesTo, scopeDeclaring } from "../../source/scopes";
import {
  type Access,
  type FunctionNode,
  isAccess,
  isFunction,
  isOperation,
  keyOf,
  parametersOf,
  unwrap,
  walk,
  wrapped,
} from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import { controllingProps } from "../models/react-elements";
import { type Activation, bodiesOf, calleesOf, type Code, type Found, ignoresThis, mayChange } from "./callees";
import { skippedBy, stringsInList } from "./filters";
import { argumentOf, type Forwarder, type Holder, type Invocation, isCalled, isHostTag, isWritten } from "./forwarder";
import type { FileAnalysis } from "./places";

const MAX_STEPS = 5_000;
const MAX_DEPTH = 200;
const MAKES_ELEMENT = /^module:react\.(jsx|jsxs|jsxDEV|createElement)$/;

/** What is known of one object on the way. */
interface Held {
  /** The keys that it may have as `undefined`, or in another place, after the edit. */
  keys: readonly string[];
  /** The members that may be called on it, as they cannot see their `this`. */
  blind: readonly string[];
}

/** Those of the keys that a forwarder may pass on as `undefined` where they were missing, and in another order. */
export function unnoticedKeys(
  context: FileAnalysis,
  { owner, variable }: Forwarder,
  keys: readonly string[],
): Set<string> {
  const search = new Search(context, keys);
  search.variable(variable, { keys, blind: [] }, { owner });
  return search.unnoticed;
}

class Search {
  readonly unnoticed: Set<string>;
  private readonly followed = new Map<Activation, Map<TS.Node, Set<string>>>();
  private readonly frames = new Map<Activation, Map<TS.Node, Activation[]>>();
  private steps = 0;
  private depth = 0;

  constructor(
    private readonly context: FileAnalysis,
    keys: readonly string[],
  ) {
    this.unnoticed = new Set(keys);
  }

  /** A variable may hold the object, at any time. */
  variable(name: TS.Identifier, held: Held, frame: Activation): void {
    const scope = scopeDeclaring(name.text, name);
    // One that outlives the call is seen by other calls.
    if (!scope || !ts.findAncestor(scope, (outer) => outer === frame.owner)) return this.notice(held);
    for (const reference of referencesTo(name.text, scope)) if (isRead(reference)) this.value(reference, held, frame);
  }

  private notice({ keys }: Held, sees: (key: string) => boolean = () => true): void {
    for (const key of keys) if (sees(key)) this.unnoticed.delete(key);
  }

  /** An expression may give the object. */
  private value(node: TS.Node, given: Held, frame: Activation): void {
    const inFrame = getOrAdd(this.followed, frame, () => new Map<TS.Node, Set<string>>());
    const before = getOrAdd(inFrame, node, () => new Set<string>());
    const idOf = (key: string): string => JSON.stringify([key, given.blind]);
    const keys = given.keys.filter((key) => this.unnoticed.has(key) && !before.has(idOf(key)));
    const held = { ...given, keys };
    if (!keys.length) return;
    if (++this.steps > MAX_STEPS || this.depth > MAX_DEPTH) return this.notice(held);
    for (const key of keys) before.add(idOf(key));
    this.depth++;
    this.use(wrapped(node), held, frame);
    this.depth--;
  }

  private use(node: TS.Node, held: Held, frame: Activation): void {
    const { parent } = node;
    if (isOnlyTested(node)) return;
    const skipped = skippedBy(node, held.keys, frame);
    if (skipped) return this.notice(held, (key) => !skipped.includes(key));
    if (ts.isConditionalExpression(parent)) return this.value(parent, held, frame);
    if (ts.isBinaryExpression(parent)) return this.operand(node, parent, held, frame);
    if (isAccess(parent) && parent.expression === node)
      return isPlainAccess(parent, held) ? undefined : this.notice(held);
    if (ts.isVariableDeclaration(parent)) return this.bind(parent.name, held, frame);
    if (ts.isSpreadAssignment(parent) || ts.isJsxSpreadAttribute(parent)) return this.spread(parent, held, frame);
    if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) return this.returned(parent, held, frame);
    const site = argumentOf(node);
    return site ? this.passed(site.call, site.index, held, frame) : this.notice(held);
  }

  private operand(node: TS.Node, parent: TS.BinaryExpression, held: Held, frame: Activation): void {
    const { SyntaxKind: Kind } = ts;
    const { left } = parent;
    const tested = isOperation(parent, Kind.InKeyword) && node !== left && stringsIn(left);
    if (tested) return this.notice(held, (key) => tested.includes(key));
    const target = unwrap(left);
    if (isOperation(parent, Kind.EqualsToken, Kind.BarBarEqualsToken, Kind.QuestionQuestionEqualsToken)) {
      if (!ts.isIdentifier(target)) return this.notice(held);
      this.variable(target, held, frame);
    } else if (
      !isOperation(parent, Kind.BarBarToken, Kind.QuestionQuestionToken, Kind.AmpersandAmpersandToken, Kind.CommaToken)
    )
      return this.notice(held);
    this.value(parent, held, frame);
  }

  private bind(name: TS.BindingName, held: Held, frame: Activation): void {
    if (ts.isIdentifier(name)) return this.variable(name, held, frame);
    if (ts.isArrayBindingPattern(name)) return this.notice(held);
    const rest = name.elements.find(({ dotDotDotToken }) => dotDotDotToken);
    const taken = name.elements.map((one) => one !== rest && keyOf(one.propertyName ?? one.name));
    const keys = held.keys.filter((key) => !taken.includes(key));
    const blind = taken.includes(undefined) ? [] : held.blind.filter((key) => !taken.includes(key));
    if (rest) this.bind(rest.name, { keys, blind }, frame);
  }

  private spread(spread: TS.SpreadAssignment | TS.JsxSpreadAttribute, held: Held, frame: Activation): void {
    const holder: Holder = spread.parent;
    const members: readonly TS.NamedDeclaration[] = holder.properties;
    // `undefined` hides what stands before it, or is inherited. A getter may list the keys of `this`.
    const isOdd = members.some((one) => ts.isAccessor(one) || keyOf(one.name) === "__proto__");
    const under = isOdd ? undefined : keysAmong(members.slice(0, members.indexOf(spread)));
    this.notice(held, (key) => !under || under.includes(key));
    if (ts.isObjectLiteralExpression(holder)) {
      const blind = new Set(held.blind);
      for (const member of members.slice(members.indexOf(spread) + 1)) {
        const given = keysAmong([member]);
        for (const key of given ?? [...blind]) blind.delete(key);
        if (given?.[0] !== undefined && ignoresThis(this.context, member)) blind.add(given[0]);
      }
      return this.value(holder, { ...held, blind: [...blind] }, frame);
    }
    const { tagName } = holder.parent;
    const isHost = ts.isIdentifier(tagName) && isHostTag(tagName);
    this.rendered(
      isHost ? [{ tag: tagName.text }] : calleesOf(this.context, tagName as TS.Expression, frame),
      holder,
      held,
      frame,
    );
  }

  private returned(from: TS.Node, held: Held, { owner, from: site }: Activation): void {
    const isWrapped = owner.asteriskToken || ts.getCombinedModifierFlags(owner) & ts.ModifierFlags.Async;
    // What a constructor returns becomes the `this` of a subclass.
    if (!site || isWrapped || ts.isConstructorDeclaration(owner) || ts.findAncestor(from, isFunction) !== owner)
      return this.notice(held);
    if (site.call.expression.kind === ts.SyntaxKind.SuperKeyword) this.notice(held);
    else this.value(site.call, held, site.frame);
  }

  private passed(call: Invocation, index: number, held: Held, frame: Activation): void {
    const callees = calleesOf(this.context, call.expression, frame);
    if (!callees) return this.notice(held);
    for (const callee of callees) {
      const [component] = call.arguments ?? [];
      if (component && index === 1 && "known" in callee && MAKES_ELEMENT.test(callee.known))
        this.rendered(calleesOf(this.context, component, frame), call, held, frame);
      else {
        const bodies = bodiesOf(this.context, callee);
        if (!bodies) return this.notice(held);
        for (const body of bodies) this.enter(body, call, index, held, frame, { call, frame });
      }
    }
  }

  /** React fills in `defaultProps` for `undefined`, and takes an attribute that is `undefined` for a missing one. */
  private rendered(components: Found[] | undefined, site: TS.Node, held: Held, frame: Activation): void {
    if (!components) return this.notice(held);
    this.notice(held, (key) => key === "key" || key === "ref");
    for (const component of components) {
      if ("tag" in component) this.notice(held, (key) => isAskedFor(component.tag, key));
      // The props of a class are seen by all that holds its instance.
      else if ("known" in component || component.isClass) this.notice(held);
      else this.enter(component, site, 0, { ...held, blind: [] }, frame);
    }
  }

  private enter(
    { node, outer }: Code,
    site: TS.Node,
    index: number,
    held: Held,
    caller: Activation,
    from?: Activation["from"],
  ): void {
    if (!isFunction(node) || !hasPlainScope(node)) return this.notice(held);
    const parameters = parametersOf(node).slice(0, index + 1);
    const parameter = parameters[index];
    // A modifier makes it a field, or is a decorator.
    if (parameters.some(({ dotDotDotToken }) => dotDotDotToken) || parameter?.modifiers) return this.notice(held);
    const inCaller = getOrAdd(this.frames, caller, () => new Map<TS.Node, Activation[]>());
    const frames = getOrAdd(inCaller, site, (): Activation[] => []);
    let frame = frames.find((one) => one.owner === node && one.outer === outer && !one.from === !from);
    if (!frame) frames.push((frame = { owner: node, from, outer }));
    if (parameter) this.bind(parameter.name, held, frame);
  }
}

/** Whether a mention of a variable gives its value. */
function isRead(reference: TS.Identifier): boolean {
  const outer = wrapped(reference);
  const { parent } = outer;
  const isTarget = isOperation(parent, ts.SyntaxKind.EqualsToken) && parent.left === outer;
  return !isTarget && !isHostTag(reference) && !ts.isTypeNode(parent) && !ts.isQualifiedName(parent);
}

/** Whether a value is dropped, or asked only what any object answers alike. */
function isOnlyTested(node: TS.Node): boolean {
  const { SyntaxKind: Kind } = ts;
  const { parent } = node;
  if (ts.isConditionalExpression(parent)) return parent.condition === node;
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === Kind.ExclamationToken;
  if (isOperation(parent, Kind.AmpersandAmpersandToken, Kind.CommaToken)) return parent.left === node;
  if (isOperation(parent, Kind.EqualsEqualsToken, Kind.ExclamationEqualsToken))
    return /^(null|undefined)$/.test(parent.right.getText());
  return (
    isOperation(parent, Kind.EqualsEqualsEqualsToken, Kind.ExclamationEqualsEqualsToken) ||
    [ts.isExpressionStatement, ts.isIfStatement, ts.isTypeOfExpression, ts.isVoidExpression].some((is) => is(parent))
  );
}

/** A missing key reads as `undefined`, while the object inherits none. A method gets the whole object as `this`. */
function isPlainAccess(access: Access, { blind }: Held): boolean {
  const name = ts.isPropertyAccessExpression(access) ? access.name : access.argumentExpression;
  const key = ts.isPropertyAccessExpression(access) || ts.isStringLiteralLike(name) ? keyOf(name) : undefined;
  if (isCalled(access)) return key !== undefined && blind.includes(key);
  return key !== "__proto__" && !(blind.some((one) => one === (key ?? one)) && isWritten(access));
}

/** All that a key may be: a string, or the variable of a loop over a list of strings. */
function stringsIn(key: TS.Expression): string[] | undefined {
  if (ts.isStringLiteralLike(key)) return [key.text];
  const declaration = ts.isIdentifier(key) ? declarationOf(key.text, key) : undefined;
  const loop = declaration && ts.isVariableDeclaration(declaration) ? declaration.parent.parent : undefined;
  if (!loop || !ts.isForOfStatement(loop) || scopeDeclaring(key.getText(), key) !== loop) return undefined;
  return mayChange(key.getText(), loop) ? undefined : stringsInList(loop.expression);
}

/** The keys that the members of a literal may give it; `undefined` if any may be among them. */
function keysAmong(members: readonly TS.NamedDeclaration[]): string[] | undefined {
  const inValue = (expression: TS.Expression): (string | undefined)[] => {
    const node = unwrap(expression);
    if (ts.isObjectLiteralExpression(node)) return keysAmong(node.properties) ?? [undefined];
    if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap(inValue);
    if (isOperation(node, ts.SyntaxKind.AmpersandAmpersandToken)) return inValue(node.right);
    return /^(null|undefined)$/.test(node.getText()) ? [] : [undefined];
  };
  const keys = members.flatMap((one) =>
    ts.isSpreadAssignment(one) || ts.isJsxSpreadAttribute(one) ? inValue(one.expression) : [keyOf(one.name)],
  );
  return keys.every((key) => key !== undefined) ? keys : undefined;
}

/** A custom element gets props as they are. */
function isAskedFor(tag: string, key: string): boolean {
  return tag.includes("-") || controllingProps(tag).includes(key);
}

/** Whether a function reaches its parameters by their names alone. */
const hasPlainScope = perNode((owner: FunctionNode): boolean => {
  let isPlain = true;
  walk(owner, (node) => {
    if (ts.isWithStatement(node)) isPlain = false;
    if (!ts.isIdentifier(node) || !/^(eval|arguments)$/.test(node.text) || !isVariableName(node)) return;
    const { parent } = node;
    const user = ts.findAncestor(node, (outer) => isFunction(outer) && !ts.isArrowFunction(outer));
    const isAnothers = node.text === "arguments" && user !== owner;
    isPlain &&= isAnothers || (ts.isPropertyAccessExpression(parent) && parent.name.text === "length");
  });
  return isPlain;
});
