// Calls that leave out a key which a target cannot do without.
//
//     function page({ title }) { return title.toUpperCase(); }
//     function product({ price, ...rest }) { return page(rest); }
//     product({ price: 1 });
import { packageOf } from "../../source/disk";
import { declarationOf } from "../../source/scopes";
import { argumentsOf, calleeOf, type CallNode, isCall, isFunction, rootOf, wrapped } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import { type Context, rangeOf } from "../context";
import { quoted } from "../edits/layout";
import { isLiteral } from "../sites";
import { answerAt, isIndex, mayBeKnown, wholeAnswerAt } from "./answers";
import type { Budget } from "./budget";
import { CODES, type Finding } from "./diagnostic";
import { isHandedOn } from "./elements";
import { adding, changing, entryText } from "./fixes";
import type { Readers } from "./readers";
import { isSpecial } from "./written";

/** A test says so where it expects a call to fail. */
const EXPECTS_FAILURE =
  /\b(throws|toThrow\w*|rejects|isRejected|rejectedWith|ts-expect-error|ts-ignore)\b|\.(throw|catch|fail)\(/;

export function missing(context: Context, budget: Budget, literal: TS.Node, readers: Readers): Finding[] {
  const [site, other] = readers.sites;
  if (!isLiteral(literal) || !site || other || !readers.isWhole || readers.hasOthers || !mayBeKnown(site)) return [];
  const { call, path } = site;
  // Only the outermost literal has all the keys of a bag that is nested, or is put together from several.
  if (path.some(isIndex) || (path.length && !site.direct) || isPartOfBag(literal)) return [];
  // No other check reads the callee of a call without keys, and a package's own needs are its types' business.
  if (!readers.given.size && isImportedFromPackage(context, call)) return [];
  const given = new Set(readers.given);
  if (ts.isJsxOpeningElement(call) && call.parent.children.length && !path.length) given.add("children");
  const isMissing = ({ name }: { name: string }): boolean =>
    !given.has(name) && !isSpecial(name, readers) && !(name in {});
  const known = answerAt(budget, site, []);
  if (!known?.handling.needed.some(isMissing) || isHandedOn(call) || isMeantToFail(call)) return [];
  // Code that comes later may show that a type is stale.
  const bag = wholeAnswerAt(budget, site, known);
  const isOptional = (key: string): boolean =>
    !!bag?.options.some((one) => one.name === key && one.declared && one.optional);
  // A stand-in for a record, such as a test's fake server, has only the members that it needs.
  const heedsTypes = bag?.isUsedAsOptions && ![wrapped(literal), argumentsOf(call)[site.index]].some(isCast);
  const needed =
    bag?.handling.needed.filter(
      (one) => isMissing(one) && (one.why === "throws" || (heedsTypes && !isOptional(one.name))),
    ) ?? [];
  const [first] = needed;
  if (!first) return [];
  const callee = calleeOf(call);
  const names = needed.map(({ name }) => `'${name}'`).join(", ");
  const entries = needed.map(({ name }) =>
    entryText(
      name,
      placeholderFor(context, bag?.options.find((option) => option.name === name)?.type),
      ts.isJsxAttributes(literal),
    ),
  );
  const [is, it] = needed.length > 1 ? ["are", "them"] : ["is", "it"];
  const why = first.why === "throws" ? `${first.by} throws without` : `${first.by} is declared to need`;
  return [
    {
      ...rangeOf(ts.isPropertyAccessExpression(callee) ? callee.name : callee),
      code: CODES.missing,
      message: `${names} ${is} missing: ${why} ${needed.every((one) => one.by === first.by && one.why === first.why) ? it : `'${first.name}'`}.`,
      related: needed.map(({ name, place, by }) => ({ place, message: `${by} needs '${name}' here.` })),
      fixes: () => changing(context, "add", `Add ${names}`, literal, adding(literal, ...entries)),
    },
  ];
}

/** One arm of `a ? { x } : { y }` is a whole bag, but a literal that is spread into another is not. */
function isPartOfBag(literal: TS.Node): boolean {
  return ts.isSpreadAssignment(literal.parent) || ts.isJsxSpreadAttribute(literal.parent);
}

/** `{ … } as Options` says that its author knows of the type. */
function isCast(node: TS.Node | undefined): boolean {
  if (node && ts.isParenthesizedExpression(node)) return !!ts.getJSDocTypeTag(node) || isCast(node.expression);
  return !!node && ts.isAssertionExpression(node) && !ts.isConstTypeReference(node.type);
}

function isImportedFromPackage({ analyzer, file }: Context, call: CallNode): boolean {
  const root = rootOf(calleeOf(call));
  const declaration = ts.isIdentifier(root)
    ? ts.findAncestor(declarationOf(root.text, root), ts.isImportDeclaration)
    : undefined;
  if (!declaration || !ts.isStringLiteral(declaration.moduleSpecifier)) return false;
  const target = analyzer.project.resolve(declaration.moduleSpecifier.text, file.fileName, "import");
  return !target || packageOf(target) !== packageOf(file.fileName);
}

function isMeantToFail(call: CallNode): boolean {
  if (
    ts.findAncestor(
      call,
      (node) => ts.isTryStatement(node.parent ?? node) && (node.parent as TS.TryStatement).catchClause !== node,
    )
  )
    return true;
  // The function around the call may be the test, or the callback of its assertion.
  const inner = ts.findAncestor(call, isFunction);
  const outer = inner && !ts.isFunctionDeclaration(inner) && ts.findAncestor(inner.parent, isFunction);
  const around = outer && isCall(outer.parent) ? outer : ts.findAncestor(inner ?? call, ts.isStatement);
  return EXPECTS_FAILURE.test((around ?? call).getFullText());
}

function placeholderFor({ file }: Context, type: string | undefined): string {
  return type === "string" ? quoted("", file) : type === "number" ? "0" : type === "boolean" ? "false" : "undefined";
}
