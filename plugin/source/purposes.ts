// What a key is read for, as far as the syntax around it tells.
import { isInPackage } from "./disk";
import { perNode, perVersion } from "./memo";
import { isBagName, looksLikeBag, nameOfFunction } from "./names";
import { declarationOf, namesUsedIn, referencesTo, scopeDeclaring, statementsOf } from "./scopes";
import {
  calleeOf,
  isAccess,
  isAssignment,
  isCall,
  isFunction,
  isOperation,
  oneLine,
  unwrap,
  walk,
  wrapped,
} from "./syntax";
import { ts, type TS } from "./typescript";

const WARNS = /(^|\.|_)(warn(ing)?|warnOnce|emitWarning|deprecat\w*|\w+(Warning|Deprecat\w+))$|^console\.error$/;
const VALIDATES = /^_?(validate|assert|invariant)/;
const LOGS = /(^|\.)_?((console|log|logger)\??\.(log|trace|debug|verbose|info|warn|error|fatal)|debug|(?<!Math\.)log)$/;
const CONVERSIONS = /^(Boolean|Number|String|(Number\.)?parse(Int|Float))$/;

function onlyDoes(statement: TS.Statement, does: (statement: TS.Statement) => boolean): boolean {
  if (ts.isBlock(statement))
    return statement.statements.length > 0 && statement.statements.every((one) => onlyDoes(one, does));
  if (!ts.isIfStatement(statement)) return does(statement);
  return (
    onlyDoes(statement.thenStatement, does) && (!statement.elseStatement || onlyDoes(statement.elseStatement, does))
  );
}

const isWarning = (node: TS.Node): boolean => calls(node, WARNS);

function calls(node: TS.Node, callee: RegExp): boolean {
  const call = ts.isExpressionStatement(node) ? unwrap(node.expression) : node;
  return ts.isCallExpression(call) && callee.test(oneLine(call.expression));
}

/** Whether an `if` does no more than throw, warn or validate. */
export const onlyComplains = perNode((node: TS.IfStatement): boolean =>
  onlyDoes(node, (one) => ts.isThrowStatement(one) || isWarning(one) || calls(one, VALIDATES)),
);

/** Whether an expression is part of what is logged or thrown. */
export function isInMessage(node: TS.Node): boolean {
  const statement = statementAround(node);
  const isError = (outer: TS.Node): boolean => ts.isNewExpression(outer) && /Error$/.test(oneLine(outer.expression));
  const message = ts.findAncestor(node.parent, (outer) => outer === statement || isError(outer) || calls(outer, LOGS));
  return !!message && (message !== statement || ts.isThrowStatement(message) || isWarning(message));
}

/** Whether only the truth of an expression is used. */
export function isCondition(node: TS.Node): boolean {
  const outer = wrapped(node);
  const { parent } = outer;
  if (isAssignment(node)) return false;
  if (ts.isIfStatement(parent) || ts.isWhileStatement(parent) || ts.isDoStatement(parent)) return true;
  if (ts.isConditionalExpression(parent) || ts.isForStatement(parent)) return parent.condition === outer;
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === ts.SyntaxKind.ExclamationToken;
  if (isOperation(parent, ts.SyntaxKind.AmpersandAmpersandToken)) return parent.left === outer || isCondition(parent);
  return isOperation(parent, ts.SyntaxKind.BarBarToken, ts.SyntaxKind.QuestionQuestionToken) && isCondition(parent);
}

export function isConversion(node: TS.Node): boolean {
  return calls(node, CONVERSIONS);
}

/** Whether every use of the key that `name` spells passes a test. `mayPass` rules most functions out cheaply. */
function everyUse(name: TS.Node, test: (use: TS.Node) => boolean, mayPass: (scope: TS.Node) => boolean): boolean {
  if (!ts.isBindingElement(name.parent)) return test(name);
  const variable = name.parent.name;
  const scope = ts.isIdentifier(variable) && scopeDeclaring(variable.text, variable);
  if (!scope || !isFunction(scope) || !mayPass(scope)) return false;
  const references = referencesTo(variable.text, scope);
  return references.length > 0 && references.every(test);
}

function statementAround(node: TS.Node): TS.Node | undefined {
  return ts.findAncestor(
    node,
    (outer) =>
      ts.isThrowStatement(outer) ||
      ts.isIfStatement(outer) ||
      ts.isExpressionStatement(outer) ||
      ts.isBlock(outer) ||
      isFunction(outer),
  );
}

const mentionsWarning = perNode((scope: TS.Node) => /warn|deprecat|console\.error/i.test(scope.getText()));

/** Whether a key is read only in order to warn of it. */
export const onlyWarns = perVersion((name: TS.Node): boolean =>
  everyUse(
    name,
    (use) => {
      const statement = statementAround(use);
      if (!statement || !ts.isExpressionStatement(statement))
        return !!statement && ts.isIfStatement(statement) && onlyDoes(statement, isWarning);
      const action = unwrap(statement.expression);
      return isWarning(isOperation(action, ts.SyntaxKind.AmpersandAmpersandToken) ? action.right : action);
    },
    mentionsWarning,
  ),
);

/** Whether a key is read only in order to throw. */
export const onlyThrows = perVersion((name: TS.Node): boolean =>
  everyUse(name, isGuard, (scope) => statementsOf(scope).some(isRejection)),
);

function isRejection(node: TS.Node): node is TS.IfStatement {
  if (!ts.isIfStatement(node) || node.elseStatement) return false;
  const [only, other] = ts.isBlock(node.thenStatement) ? node.thenStatement.statements : [node.thenStatement];
  return !!only && !other && ts.isThrowStatement(only);
}

/** A key that makes the function throw only in some cases, such as `strict`, is an option. */
function isGuard(node: TS.Node): boolean {
  const statement = statementAround(node);
  if (!statement || !isRejection(statement)) return !!statement && ts.isThrowStatement(statement);
  const owner = statement.parent.parent;
  if (!owner || !isFunction(owner)) return false;
  const variables = [...namesUsedIn(statement.expression)].filter(
    (name) => name === "this" || scopeDeclaring(name, statement) === owner,
  );
  return variables.length <= 1 && !returnsBefore(owner, statement);
}

function returnsBefore(owner: TS.Node, statement: TS.Node): boolean {
  let found = false;
  walk(owner, (node) => {
    found ||= ts.isReturnStatement(node) && node.pos < statement.pos;
    return node.pos < statement.pos && (node === owner || !isFunction(node));
  });
  return found;
}

/** A key that marks the instances of a library, and that nobody writes in a literal. */
export function isBrand(key: string): boolean {
  return /^(@@|\$\$|_+(v_)?is[A-Z])/.test(key);
}

/** Whether a key is read only to learn what kind of value came, as in `isStream(value)`. */
export const isProbe = perVersion((name: TS.Node): boolean => {
  const owner = ts.findAncestor(name, isFunction);
  const [parameter, other] = owner?.parameters ?? [];
  if (!owner || !parameter || other || looksLikeBag(parameter)) return false;
  if (!/(^|\.)_?(is|looksLike)[A-Z]\w*$/.test(nameOfFunction(owner) ?? "")) return false;
  // The user's own `isDebug(o)` may well ask for an option, unless it looks for a method.
  return isInPackage(name) || /^typeof.*function.$/s.test(name.parent.parent.parent.getText());
});

/** Whether a key that every object has, such as `constructor`, is plainly taken from a bag. */
export function isTakenAsOption(name: TS.Node): boolean {
  const { parent } = name;
  if (!parent || !isAccess(parent)) return !!parent && ts.isBindingElement(parent);
  const { BarBarToken, QuestionQuestionToken, EqualsToken } = ts.SyntaxKind;
  let user = wrapped(parent).parent;
  // Compilers write `options.constructor?.name` with a variable.
  if (isOperation(user, EqualsToken)) user = wrapped(user).parent;
  const inspects =
    isAccess(user) ||
    ts.isTypeOfExpression(user) ||
    (isCall(user) && calleeOf(user) === parent) ||
    (ts.isBinaryExpression(user) && !isOperation(user, BarBarToken, QuestionQuestionToken, EqualsToken));
  return !inspects && isBagName(oneLine(parent.expression));
}

/** What a callback returns for a key that it leaves out: nothing, a verdict, an empty result, or the total so far. */
function saysNothing(result: TS.Expression): boolean {
  if (ts.isStringLiteralLike(result)) return !result.text;
  if (ts.isNumericLiteral(result)) return result.text === "0";
  if (ts.isArrayLiteralExpression(result)) return !result.elements.length;
  if (!ts.isIdentifier(result)) return ts.isToken(result);
  const declaration = declarationOf(result.text, result);
  return declaration ? ts.isParameter(declaration) : result.text === "undefined";
}

/** Whether a key that equals this operand or `case` gets code of its own, and is not just left out. */
export function selectsCode(operand: TS.Node): boolean {
  const { SyntaxKind } = ts;
  const skips = (statement: TS.Statement): boolean =>
    onlyDoes(
      statement,
      (one) =>
        ts.isBreakOrContinueStatement(one) ||
        ts.isThrowStatement(one) ||
        (ts.isReturnStatement(one) && (!one.expression || saysNothing(unwrap(one.expression)))),
    );
  const { parent } = wrapped(operand);
  if (ts.isCaseClause(parent)) {
    const { clauses } = parent.parent;
    const body = clauses.slice(clauses.indexOf(parent)).find(({ statements }) => statements.length);
    return !!body && !body.statements.every(skips);
  }
  if (!ts.isBinaryExpression(parent)) return false;
  const equals = isOperation(parent, SyntaxKind.EqualsEqualsEqualsToken, SyntaxKind.EqualsEqualsToken);
  const choice = ts.findAncestor(
    parent,
    (outer) => !ts.isBinaryExpression(outer) && !ts.isParenthesizedExpression(outer),
  );
  if (!choice || !ts.isIfStatement(choice))
    return !!choice && (ts.isConditionalExpression(choice) || (equals && ts.isExpressionStatement(choice)));
  const arm = equals ? choice.thenStatement : choice.elseStatement;
  // What follows `if (key !== "bold") continue` is for that key alone.
  return arm ? !skips(arm) : skips(choice.thenStatement);
}
