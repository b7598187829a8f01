// Whether a default means the same when it is written in another function.
import {
  type Bag,
  type Forwarder,
  forwarderOf,
  mayRepeat,
  nodeOfPlace,
  type Option,
  parameterFor,
  siteOf,
} from "../../analysis";
import { isJavaScriptFile } from "../../source/disk";
import { declarationOf, isVariableName, namesUsedIn, scopeDeclaring } from "../../source/scopes";
import { type FunctionNode, isAssignment, isFunction, keyOf, sameSource, walk } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import type { Context } from "../context";
import { indentAt, quoted } from "./layout";

const GLOBAL_CONSTANT = /^(undefined|NaN|Infinity|(Number|Math)\.[A-Z][A-Z\d_]*)$/;
const MAX_LEVELS = 32;

/**
 * A `literal` is the same anywhere. A `named` value is the same in both places, but equal text elsewhere may not be.
 * A `fresh` one is a new object each time.
 */
export type Nature = "literal" | "named" | "fresh";

/** What a default is, if it can move to the parameters of `to` with no effect of its own. */
export function natureOf(context: Context, node: TS.Node, to: FunctionNode): Nature | undefined {
  const { SyntaxKind } = ts;
  if (ts.isLiteralExpression(node) && node.getText().includes("\n")) return undefined;
  const all = (parts: readonly TS.Node[], least: Nature = "literal"): Nature | undefined => {
    const natures = [least, ...parts.map((part) => natureOf(context, part, to))];
    return natures.includes(undefined)
      ? undefined
      : (["fresh", "named", "literal"] as const).find((one) => natures.includes(one));
  };
  // An operator may call into an object, or throw on a bigint.
  const operands = (parts: readonly TS.Node[]): Nature | undefined =>
    all(parts) === "literal" && !parts.some(ts.isBigIntLiteral) ? "literal" : undefined;
  if (ts.isRegularExpressionLiteral(node)) return "fresh";
  if (ts.isLiteralExpression(node)) return "literal";
  if ([SyntaxKind.TrueKeyword, SyntaxKind.FalseKeyword, SyntaxKind.NullKeyword].includes(node.kind)) return "literal";
  if (ts.isParenthesizedExpression(node)) return all([node.expression]);
  if (ts.isPrefixUnaryExpression(node)) return operands([node.operand]);
  if (ts.isBinaryExpression(node))
    return /^(\*\*|<<|[-+*/%|&])$/.test(node.operatorToken.getText()) ? operands([node.left, node.right]) : undefined;
  if (ts.isArrayLiteralExpression(node)) return all(node.elements, "fresh");
  if (ts.isObjectLiteralExpression(node)) return all(node.properties, "fresh");
  if (ts.isPropertyAssignment(node)) return keyOf(node.name) === undefined ? undefined : all([node.initializer]);
  if (ts.isArrowFunction(node)) return isPortable(context, node, to) ? "fresh" : undefined;
  const root = ts.isPropertyAccessExpression(node) ? node.expression : node;
  if (!ts.isIdentifier(root)) return undefined;
  const declaration = sharedDeclaration(context, root, to);
  if (declaration === "global") return GLOBAL_CONSTANT.test(node.getText()) ? "literal" : undefined;
  if (!declaration || (root !== node) !== ts.isEnumDeclaration(declaration)) return undefined;
  return isConstant(declaration, to) ? "named" : undefined;
}

/** What a name stands for, if that is the same where it is written and in the parameters of `to`. */
function sharedDeclaration(context: Context, name: TS.Identifier, to: FunctionNode): TS.Node | "global" | undefined {
  const [there, here] = [declarationOf(name.text, name), declarationOf(name.text, to)];
  if (!there || !here) return there === here ? "global" : undefined;
  const original = (declaration: TS.Node): TS.Node | undefined => {
    if (!ts.isImportSpecifier(declaration)) return declaration;
    const checker = context.analyzer.project.checker(declaration.getSourceFile());
    const symbol = ts.isTypeOnlyImportDeclaration(declaration)
      ? undefined
      : checker?.getSymbolAtLocation(declaration.name);
    return symbol && checker?.getAliasedSymbol(symbol).valueDeclaration;
  };
  // A variable of an enclosing function may belong to another call of it.
  const scope = scopeDeclaring(name.text, name);
  return scope && ts.isSourceFile(scope) && original(there) === original(here) ? original(here) : undefined;
}

function isConstant(declaration: TS.Node, to: FunctionNode): boolean {
  const file = declaration.getSourceFile();
  if (ts.isFunctionDeclaration(declaration)) {
    let assigned = false;
    walk(file, (node) => void (assigned ||= isAssignment(node) && keyOf(node.left) === keyOf(declaration.name)));
    return !assigned;
  }
  // One that is declared further down may not be set yet when the default is taken.
  const isSet = file !== to.getSourceFile() || declaration.end <= to.pos;
  return isSet && (ts.isEnumDeclaration(declaration) || !!(ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const));
}

function isPortable(context: Context, arrow: TS.ArrowFunction, to: FunctionNode): boolean {
  let portable = !namesUsedIn(arrow).has("this") && !namesUsedIn(arrow).has("arguments");
  const sameFile = arrow.getSourceFile() === to.getSourceFile();
  walk(arrow, (node) => {
    if (ts.isTypeNode(node) || ts.isMetaProperty(node) || ts.isJsxOpeningLikeElement(node)) portable = false;
    if (ts.isTemplateLiteralToken(node) && node.text.includes("\n")) portable = false;
    if (!ts.isIdentifier(node) || !isVariableName(node)) return;
    const scope = scopeDeclaring(node.text, node);
    const isInner = !!ts.findAncestor(scope, (outer) => outer === arrow);
    portable &&= isInner || (sameFile && !!sharedDeclaration(context, node, to));
  });
  // Its parameters may have no type where it lands.
  return portable && (isJavaScriptFile(to.getSourceFile()) || !arrow.parameters.length);
}

/** The default that `forwarder` may apply in its targets' stead. */
export function copyableDefault(context: Context, bag: Bag, option: Option, forwarder: Forwarder): TS.Node | undefined {
  const node = agreedDefault(context, bag, option);
  const nature = node && natureOf(context, node, forwarder.owner);
  if (!nature) return undefined;
  return nature === "literal" || soleReader(context, forwarder, option.name)?.initializer === node ? node : undefined;
}

/** The default that every read of an option applies to `undefined`. */
export function agreedDefault(
  context: Context,
  bag: Bag,
  { name, alwaysDefaulted, defaults }: Option,
): TS.Node | undefined {
  // A host element cannot tell a missing key from `undefined`, but it can from the default.
  if (bag.open && !bag.withheld.includes(name)) return undefined;
  const [only, other] = defaults;
  if (!alwaysDefaulted || other || only?.when !== "undefined" || !only.place) return undefined;
  const node = nodeOfPlace(context, only.place);
  // The analysis shows the literal that a compiler's variable holds, and that is no default as written.
  const holder = node && ts.findAncestor(node.parent, (outer) => !ts.isExpression(outer) || isFunction(outer));
  return holder && ts.isBindingElement(holder) ? node : undefined;
}

/** The element that reads a key, where the bag takes one straight path to it and so is read at most once. */
function soleReader(context: Context, from: Forwarder, key: string): TS.BindingElement | undefined {
  let forwarder: Forwarder | undefined = from;
  for (let level = 0; forwarder && level < MAX_LEVELS; level++) {
    const [use, other] = forwarder.uses;
    if (!use || other || mayRepeat(use.node, forwarder.owner)) return undefined;
    const site = siteOf(use);
    // React renders an element any number of times.
    if (!site || !ts.isCallOrNewExpression(site.call)) return undefined;
    const parameter = parameterFor(context, site.call, site.index);
    if (!parameter || namesUsedIn(parameter.parent).has("arguments")) return undefined;
    const reader = readerIn(parameter, key);
    if (reader) return reader;
    forwarder = forwarderOf(parameter);
  }
  return undefined;
}

export function readerIn({ name }: TS.ParameterDeclaration, key: string): TS.BindingElement | undefined {
  if (!ts.isObjectBindingPattern(name)) return undefined;
  return name.elements.find((one) => !one.dotDotDotToken && keyOf(one.propertyName ?? one.name) === key);
}

/**
 * Whether a function's default can give way to its target's. `isDirect`: that is the only one that applies.
 * `once`: it applies at most once for each call.
 */
export function isSameDefault(
  context: Context,
  own: TS.Node,
  theirs: TS.Node,
  owner: FunctionNode,
  { isDirect, once }: { isDirect: boolean; once: boolean },
): boolean {
  const nature = sameSource(own.getText()) === sameSource(theirs.getText()) && natureOf(context, theirs, owner);
  return nature === "literal" || (nature === "named" && isDirect) || (nature === "fresh" && once);
}

/** A default's text with the quotes of the file that it goes to. Further lines are indented from the first. */
export function defaultSource(node: TS.Node, file: TS.SourceFile): string {
  const start = node.getStart();
  let text = node.getText();
  const strings: TS.StringLiteral[] = [];
  walk(node, (inner) => void (ts.isStringLiteral(inner) && strings.unshift(inner)));
  for (const string of strings) {
    if (/["'\\]/.test(string.getText().slice(1, -1))) continue;
    text = text.slice(0, string.getStart() - start) + quoted(string.text, file) + text.slice(string.end - start);
  }
  return text.replace(new RegExp(`\\r?\\n(${indentAt(node)})?`, "g"), "\n");
}
