// Whether a loop over an object's keys only copies them, as far as its syntax tells.
//
//     for (const key in from) if (from[key] !== undefined) to[key] = from[key];   // it does
//     for (const key in from) { to[key] = from[key]; count++; }                   // it does more
import { perVersion } from "./memo";
import { referencesTo, scopeDeclaring } from "./scopes";
import { isAssignment, isFunction, isOperation, isUpdate, oneLine, unwrap, walk, wrapped } from "./syntax";
import { ts, type TS } from "./typescript";

/** The code that runs for each key, and the expressions in it that give the key. */
interface Turn {
  body: TS.Node;
  keys: TS.Node[];
  /** It only decides which keys a later turn gets. */
  isFilter?: boolean;
}

const OWN_TEST = /(^|\.)_*(hasOwn\w*|hasProp\w*|propertyIsEnumerable)(\.call)?$|^has\.call$/;
const KEY_TEST = /\.(includes|indexOf|has)$/;

const calls = (node: TS.Node, callee: RegExp): boolean =>
  ts.isCallExpression(node) && callee.test(oneLine(node.expression));

/** `listing` is a `for…in`, or a call such as `Object.keys(from)`. */
export const isCopyLoop = perVersion((listing: TS.Node): boolean =>
  isEveryTurn(listing, (turn) => turn.keys.every(staysKey) && onlyCopies(turn)),
);

/** Whether it also copies the keys whose value is `undefined`. */
export const isPlainCopyLoop = perVersion((listing: TS.Node): boolean =>
  isEveryTurn(listing, ({ keys, isFilter }) => !isFilter && keys.some(copiesEveryValue)),
);

function isEveryTurn(listing: TS.Node, test: (turn: Turn) => boolean): boolean {
  const turns = ts.isForInStatement(listing)
    ? turnOf(listing.statement, variableOf(listing), false)
    : ts.isCallExpression(listing) && turnsOver(listing, calls(listing, /entries$/));
  return !!turns && turns.length > 0 && turns.every(test);
}

function variableOf({ initializer }: TS.ForInOrOfStatement): TS.Node | undefined {
  return ts.isVariableDeclarationList(initializer) ? initializer.declarations[0]?.name : initializer;
}

/** The mentions of a variable that give its value. */
function mentionsOf(name: TS.Node | undefined): TS.Node[] | undefined {
  if (!name || !ts.isIdentifier(name)) return undefined;
  const scope = scopeDeclaring(name.text, name);
  const isWritten = (one: TS.Node): boolean =>
    (isOperation(one.parent, ts.SyntaxKind.EqualsToken) && one.parent.left === one) ||
    (ts.isForInStatement(one.parent) && one.parent.initializer === one);
  return scope && referencesTo(name.text, scope).filter((one) => !isWritten(one));
}

function turnOf(body: TS.Node, item: TS.Node | undefined, isEntry: boolean): Turn[] | undefined {
  const first = isEntry && item && ts.isArrayBindingPattern(item) ? item.elements[0] : undefined;
  if (first && ts.isOmittedExpression(first)) return [{ body, keys: [] }];
  const keys = mentionsOf(isEntry ? first?.name : item);
  // A `var` may serve several loops.
  return keys && [{ body, keys: keys.filter(({ pos, end }) => body.pos <= pos && end <= body.end) }];
}

/** `undefined` where the list goes to code that is no loop. */
function turnsOver(list: TS.Node, isEntry: boolean): Turn[] | undefined {
  const { parent } = wrapped(list);
  if (ts.isForOfStatement(parent)) return turnOf(parent.statement, variableOf(parent), isEntry);
  if (calls(parent, /^Object\.fromEntries$/)) return isEntry ? [] : undefined;
  if (ts.isVariableDeclaration(parent) || isOperation(parent, ts.SyntaxKind.EqualsToken)) {
    const name = ts.isVariableDeclaration(parent) ? parent.name : parent.left;
    const turns = mentionsOf(name)?.map((one) =>
      ts.isVariableDeclaration(one.parent) ? undefined : turnsOver(one, isEntry),
    );
    return turns?.every((some) => !!some) ? turns.flat() : undefined;
  }
  if (ts.isElementAccessExpression(parent)) return isEntry ? undefined : turnOfItem(parent);
  if (!ts.isPropertyAccessExpression(parent)) return undefined;
  const method = parent.name.text;
  // The bound of a loop tells nothing else of the keys.
  if (method === "length") return boundsLoop(parent) ? [] : undefined;
  const call = parent.parent;
  const [argument] = ts.isCallExpression(call) && /^(forEach|reduce|filter)$/.test(method) ? call.arguments : [];
  const callback = argument && unwrap(argument);
  if (!callback || !isFunction(callback) || !callback.body) return undefined;
  const own = turnOf(callback.body, callback.parameters[method === "reduce" ? 1 : 0]?.name, isEntry);
  const further = method === "filter" ? turnsOver(call, isEntry) : [];
  return own && further && [...own.map((turn) => ({ ...turn, isFilter: method === "filter" })), ...further];
}

function boundsLoop(length: TS.Node): boolean {
  const statement = ts.findAncestor(length, (node) => ts.isStatement(node));
  return !!statement && ts.isIterationStatement(statement, false);
}

/** `keys[index]`, used at once or put in a variable. */
function turnOfItem(item: TS.Node): Turn[] | undefined {
  const loop = ts.findAncestor(item, (node) => ts.isIterationStatement(node, false) || isFunction(node));
  if (!loop || !ts.isIterationStatement(loop, false)) return undefined;
  const { parent } = item;
  if (ts.isVariableDeclaration(parent)) return turnOf(loop.statement, parent.name, false);
  const isAssigned = isOperation(parent, ts.SyntaxKind.EqualsToken) && ts.isExpressionStatement(parent.parent);
  return isAssigned ? turnOf(loop.statement, parent.left, false) : [{ body: loop.statement, keys: [item] }];
}

function staysKey(key: TS.Node): boolean {
  const outer = wrapped(key);
  const { parent } = outer;
  if (ts.isElementAccessExpression(parent)) return parent.argumentExpression === outer;
  if (ts.isCallExpression(parent)) return calls(parent, OWN_TEST) || calls(parent, KEY_TEST);
  if (!ts.isBinaryExpression(parent)) return ts.isComputedPropertyName(parent) || ts.isSwitchStatement(parent);
  const { kind } = parent.operatorToken;
  const compares = kind >= ts.SyntaxKind.EqualsEqualsToken && kind <= ts.SyntaxKind.ExclamationEqualsEqualsToken;
  return compares || kind === ts.SyntaxKind.InKeyword;
}

/** Whether some code has no effect but to write members under the key. */
function onlyCopies({ body, keys, isFilter }: Turn): boolean {
  const isCallback = isFunction(body.parent);
  const isUnderKey = (node: TS.Node): boolean =>
    isAssignment(node)
      ? ts.isElementAccessExpression(node.left) && keys.includes(unwrap(node.left.argumentExpression))
      : ts.isComputedPropertyName(node) && keys.includes(unwrap(node.expression));
  let [isCopy, writes] = [true, false];
  walk(body, (node) => {
    if (isUnderKey(node)) writes = true;
    else if (isAssignment(node)) isCopy &&= isTemporary(node, body);
    else if (ts.isCallExpression(node)) isCopy &&= calls(node, OWN_TEST) || calls(node, KEY_TEST);
    else if (ts.isElementAccessExpression(node)) isCopy &&= !ts.isLiteralExpression(node.argumentExpression);
    else if (ts.isReturnStatement(node)) isCopy &&= isCallback;
    else
      isCopy &&=
        !isUpdate(node) &&
        !isFunction(node) &&
        !ts.isNewExpression(node) &&
        !ts.isDeleteExpression(node) &&
        !ts.isThrowStatement(node) &&
        !ts.isBreakStatement(node) &&
        !ts.isYieldExpression(node) &&
        !ts.isTaggedTemplateExpression(node) &&
        !ts.isJsxOpeningLikeElement(node);
    return isCopy;
  });
  return isCopy && (writes || !!isFilter);
}

/** `key = keys[index]`, where nothing outside the loop uses the variable. */
function isTemporary({ left, operatorToken }: TS.BinaryExpression, body: TS.Node): boolean {
  const isInside = ({ pos, end }: TS.Node): boolean => body.pos <= pos && end <= body.end;
  return operatorToken.kind === ts.SyntaxKind.EqualsToken && !!mentionsOf(left)?.every(isInside);
}

/** Whether `to[key] = from[key]` in a loop also copies `undefined`: it is under no test, unless for an own key. */
export function copiesEveryValue(key: TS.Node): boolean {
  const assignment = key.parent.parent;
  if (!isOperation(assignment, ts.SyntaxKind.EqualsToken)) return false;
  const value = unwrap(assignment.right);
  const loop = ts.findAncestor(assignment, (node) => ts.isIterationStatement(node, false) || isFunction(node));
  const isCallback = !!loop && isFunction(loop);
  if (!loop || (isCallback && !calls(loop.parent, /^Object\.(keys|entries)\([\w$.]+\)\.forEach$/))) return false;
  let isPlain = ts.isIdentifier(value) || ts.isElementAccessExpression(value);
  walk(loop, (node) => {
    const { AmpersandAmpersandToken, BarBarToken, QuestionQuestionToken } = ts.SyntaxKind;
    const test = ts.isIfStatement(node) ? unwrap(node.expression) : undefined;
    if (test) isPlain &&= calls(ts.isPrefixUnaryExpression(test) ? test.operand : test, OWN_TEST);
    else if (isOperation(node, AmpersandAmpersandToken)) isPlain &&= calls(node.left, OWN_TEST);
    else if (ts.isCallExpression(node)) isPlain &&= calls(node, OWN_TEST) || calls(node, /^Object\.(keys|entries)$/);
    else isPlain &&= !ts.isConditionalExpression(node) && !isOperation(node, BarBarToken, QuestionQuestionToken);
    return isPlain;
  });
  return isPlain;
}
