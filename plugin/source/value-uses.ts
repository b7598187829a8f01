// What code does with an option's value, as far as the syntax around one mention of it tells.
import { fieldUses } from "./fields";
import { isCondition, isConversion, onlyComplains } from "./purposes";
import { referencesTo, scopeDeclaring } from "./scopes";
import {
  calleeOf,
  isAccess,
  isAssignment,
  isCall,
  isFunction,
  isOperation,
  keyOf,
  oneLine,
  typeOfLiteral,
  unwrap,
  wrapped,
} from "./syntax";
import { ts, type TS } from "./typescript";

export interface ValueUse {
  node: TS.Node;
  /**
   * - `flag`: it is turned into a boolean, as by `!!value` or `value !== false`.
   * - `test`: only its truth decides something.
   * - `nullish`: it is compared with `undefined` or `null`.
   * - `handed`: it is passed, stored or returned.
   * - `other`: the code works with it.
   */
  kind: "flag" | "test" | "nullish" | "handed" | "other";
  /** For a flag: the boolean that does what a missing value does. */
  missing?: boolean;
  /** The primitive types that make sense there. Unset if any does. */
  fits?: readonly string[];
}

const PROTOTYPES = { string: String.prototype, number: Number.prototype, boolean: Boolean.prototype };
const TEXT = ["string", "number"];

/** The uses of what these expressions give, also through the variables and fields that it is put in. */
export function usesFrom(nodes: Iterable<TS.Node>): ValueUse[] {
  const mentions = new Set(nodes);
  const uses: ValueUse[] = [];
  const followed = new Set<TS.Node>();
  const follow = (name: TS.Node): void => {
    if (followed.has(name)) return;
    const scope = ts.isIdentifier(name) && scopeDeclaring(name.text, name);
    // A module's variable may have thousands of mentions, in statements that the answer does not rest on.
    const all = scope ? (ts.isSourceFile(scope) ? [] : referencesTo(name.text, scope)) : fieldUses(name);
    for (const mention of all) for (const set of [mentions, followed]) set.add(mention);
  };
  for (const mention of mentions) {
    if (ts.isBindingElement(mention)) {
      if (ts.isIdentifier(mention.name)) follow(mention.name);
      else uses.push({ node: mention, kind: "other", fits: [] });
      continue;
    }
    const node = wrapped(mention);
    const { parent } = node;
    if (ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name)) follow(parent.name);
    else if (isAssignment(parent) && parent.left === node && isOperation(parent, ts.SyntaxKind.EqualsToken)) continue;
    else if (isOperation(parent, ts.SyntaxKind.EqualsToken)) {
      follow(parent.left);
      mentions.add(parent);
      if (!ts.isIdentifier(parent.left)) uses.push({ node, kind: "handed" });
    } else if (!ts.isExpressionStatement(parent)) {
      if (passesThrough(node)) mentions.add(parent);
      uses.push(...useAt(node));
    }
  }
  return uses;
}

/** Whether the expression around a node may give that node's value, if it is truthy. */
function passesThrough(node: TS.Node): boolean {
  const { parent } = node;
  const { AmpersandAmpersandToken, BarBarToken, QuestionQuestionToken, CommaToken } = ts.SyntaxKind;
  if (ts.isConditionalExpression(parent)) return parent.condition !== node;
  if (isOperation(parent, AmpersandAmpersandToken, CommaToken)) return parent.right === node;
  return isOperation(parent, BarBarToken, QuestionQuestionToken);
}

function useAt(node: TS.Node): ValueUse[] {
  const { parent } = node;
  const one = (kind: ValueUse["kind"], more?: Partial<ValueUse>): ValueUse[] => [{ node, kind, ...more }];
  const fitting = (...fits: string[]): ValueUse[] => one("other", { fits });
  if (ts.isBinaryExpression(parent)) return operandAt(node, parent);
  if (ts.isConditionalExpression(parent)) {
    const isFlag = [parent.whenTrue, parent.whenFalse].every((arm) => booleanOf(arm) !== undefined);
    return parent.condition !== node ? [] : isFlag ? one("flag", { missing: false }) : one("test");
  }
  if (ts.isIfStatement(parent) || ts.isWhileStatement(parent) || ts.isDoStatement(parent) || ts.isForStatement(parent))
    return one("test");
  if (ts.isPrefixUnaryExpression(parent) && parent.operator === ts.SyntaxKind.ExclamationToken) {
    const isTwice = ts.isPrefixUnaryExpression(wrapped(parent).parent);
    return !isTwice && isCondition(parent) ? one("test") : one("flag", { missing: false });
  }
  if (ts.isPrefixUnaryExpression(parent) && parent.operator === ts.SyntaxKind.PlusToken) return fitting();
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) return fitting("number");
  if (ts.isTypeOfExpression(parent)) {
    const other = comparedWith(wrapped(parent));
    const name = other && ts.isStringLiteralLike(other) ? other.text : "any";
    return name === "undefined" ? one("nullish") : fitting(name);
  }
  if (isAccess(parent) && parent.expression === node) {
    const name = ts.isPropertyAccessExpression(parent) ? parent.name.text : "length";
    return fitting(...Object.entries(PROTOTYPES).flatMap(([type, members]) => (name in members ? type : [])));
  }
  if (isAccess(parent) || ts.isTemplateSpan(parent)) return fitting(...TEXT);
  if (ts.isSwitchStatement(parent)) {
    const cases = parent.caseBlock.clauses.filter(ts.isCaseClause);
    return cases.flatMap(({ expression }) => comparison(node, expression));
  }
  if (ts.isSpreadElement(parent) || ts.isSpreadAssignment(parent) || ts.isJsxSpreadAttribute(parent)) return fitting();
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent) || ts.isVariableDeclaration(parent)) return fitting();
  if (isCall(parent)) {
    const callee = oneLine(calleeOf(parent));
    const kind = /(?:^|\.)_?is(Array|Buffer|(?:Plain)?Object|Function|RegExp|Date|String|Number|Boolean)$/.exec(
      callee,
    )?.[1];
    if (callee === "Boolean") return one("flag", { missing: false });
    if (kind) return fitting(kind.toLowerCase());
    if (calleeOf(parent) === node || isConversion(parent)) return fitting();
  }
  // Nobody passes on a boolean that is known to be true: `args ? base.concat(args) : base`.
  return one("handed", { fits: isCall(parent) && isKnownTruthy(node) ? TEXT : undefined });
}

function operandAt(node: TS.Node, operation: TS.BinaryExpression): ValueUse[] {
  const { SyntaxKind } = ts;
  const other = comparedWith(node);
  if (other) return comparison(node, other);
  const isLeft = operation.left === node;
  switch (operation.operatorToken.kind) {
    case SyntaxKind.AmpersandAmpersandToken:
      return isLeft ? [{ node, kind: "test" }] : [];
    case SyntaxKind.CommaToken:
      return [];
    case SyntaxKind.QuestionQuestionToken:
    case SyntaxKind.QuestionQuestionEqualsToken:
    case SyntaxKind.BarBarToken:
    case SyntaxKind.BarBarEqualsToken: {
      // A further fallback tells the type, unless it is a placeholder too: `port || 80`.
      const type = isLeft && !isPlaceholder(operation.right) ? typeOfLiteral(operation.right) : undefined;
      const kind = operation.operatorToken.getText().startsWith("?") ? "nullish" : "test";
      return isLeft ? [{ node, kind, fits: type && type !== "boolean" ? [type] : undefined }] : [];
    }
    case SyntaxKind.InstanceOfKeyword:
      return [{ node, kind: "other", fits: [] }];
    case SyntaxKind.InKeyword:
    case SyntaxKind.PlusToken:
    case SyntaxKind.PlusEqualsToken:
      return [{ node, kind: "other", fits: TEXT }];
    default:
      return [{ node, kind: "other", fits: ["number"] }];
  }
}

/** The other side of the `===`, `!==`, `==` or `!=` that a node is one side of. */
function comparedWith(node: TS.Node): TS.Expression | undefined {
  const { parent } = node;
  if (!ts.isBinaryExpression(parent)) return undefined;
  const { kind } = parent.operatorToken;
  const compares = kind >= ts.SyntaxKind.EqualsEqualsToken && kind <= ts.SyntaxKind.ExclamationEqualsEqualsToken;
  return compares ? unwrap(parent.left === node ? parent.right : parent.left) : undefined;
}

function comparison(node: TS.Node, other: TS.Expression): ValueUse[] {
  if (/^(undefined|null|void 0)$/.test(other.getText())) return [{ node, kind: "nullish" }];
  const flag = booleanOf(other);
  const type = typeOfLiteral(other);
  const fits = type ? [type] : undefined;
  return [flag === undefined ? { node, kind: "other", fits } : { node, kind: "flag", missing: !flag, fits }];
}

/** Minifiers write `!0` and `!1`. */
function booleanOf(node: TS.Node): boolean | undefined {
  const text = node.getWidth() <= "false".length ? node.getText() : "";
  return /^(true|!0)$/.test(text) ? true : /^(false|!1)$/.test(text) ? false : undefined;
}

/** `false`, `""` or `null`, which stand for no value as often as for one of their type. */
export function isPlaceholder(node: TS.Node): boolean {
  const isEmpty = ts.isStringLiteralLike(node) && !node.text;
  return isEmpty || booleanOf(node) === false || node.kind === ts.SyntaxKind.NullKeyword;
}

/** Whether a node lies in code that runs only if the same expression is truthy. */
function isKnownTruthy(node: TS.Node): boolean {
  const guards = (inner: TS.Node): boolean | "quit" => {
    const { parent } = inner;
    if (!parent || isFunction(parent)) return "quit";
    let test: TS.Expression | undefined;
    if (ts.isIfStatement(parent) && parent.thenStatement === inner) test = parent.expression;
    else if (ts.isConditionalExpression(parent) && parent.whenTrue === inner) test = parent.condition;
    else if (isOperation(parent, ts.SyntaxKind.AmpersandAmpersandToken) && parent.right === inner) test = parent.left;
    return test?.getWidth() === node.getWidth() && test.getText() === node.getText();
  };
  return !!ts.findAncestor(node, guards);
}

/**
 * Whether a use puts another value in the place of a falsy one, under the option's own name:
 * `if (!o.locale) o.locale = detect()`, or `{ area: o.area || measure() }`.
 */
export function isReplacement({ node, kind }: ValueUse, key: string): boolean {
  const isNamed = (target: TS.Node): boolean =>
    keyOf(ts.isPropertyAccessExpression(target) ? target.name : target) === key;
  const assigns = (one: TS.Node, value?: TS.Node): boolean =>
    isOperation(one, ts.SyntaxKind.EqualsToken) && isNamed(one.left) && !isPlaceholder(value ?? one.right);
  if (kind !== "test") return false;
  const { parent } = node;
  const outer = wrapped(parent).parent;
  if (isOperation(parent, ts.SyntaxKind.BarBarEqualsToken)) return !isPlaceholder(parent.right);
  if (isOperation(parent, ts.SyntaxKind.BarBarToken))
    return (
      assigns(outer, parent.right) ||
      (ts.isPropertyAssignment(outer) && isNamed(outer.name) && !isPlaceholder(parent.right))
    );
  if (!ts.isPrefixUnaryExpression(parent) || !ts.isIfStatement(outer)) return false;
  const statements = ts.isBlock(outer.thenStatement) ? outer.thenStatement.statements : [outer.thenStatement];
  return statements.some((one) => ts.isExpressionStatement(one) && assigns(one.expression));
}

/** Whether a use is part of an `if` that does no more than throw, warn or validate. */
export function onlyValidates({ node }: ValueUse): boolean {
  const around = ts.findAncestor(node, (outer) => ts.isIfStatement(outer) || isFunction(outer));
  return !!around && ts.isIfStatement(around) && onlyComplains(around);
}
