// The names of `@param` and `@property` tags, such as `options.inner.key`, in which each word may be a key.
import { tagsAround } from "./comments";
import { type FunctionNode, keyOf, parametersOf } from "./syntax";
import { ts, type TS } from "./typescript";

/** A tag, and those that the parser puts inside its type, as it does `options.key` under `{object} options`. */
function withNested(tag: TS.JSDocPropertyLikeTag): TS.JSDocPropertyLikeTag[] {
  const type = tag.typeExpression?.type;
  const nested = type && ts.isJSDocTypeLiteral(type) ? type.jsDocPropertyTags : undefined;
  return [tag, ...(nested ?? []).flatMap(withNested)];
}

/** The words of `options.inner.key`. */
function wordsOf(name: TS.EntityName): TS.Identifier[] {
  return ts.isIdentifier(name) ? [name] : [...wordsOf(name.left), name.right];
}

/** For each parameter, the names of its `@param` tags. Patterns take the names that no parameter has, in order. */
export function documentedNamesOf(owner: FunctionNode): TS.EntityName[][] {
  const names = tagsAround(owner)
    .filter(ts.isJSDocParameterTag)
    .flatMap(withNested)
    .map(({ name }) => name);
  const rootOf = (name: TS.EntityName): string | undefined => wordsOf(name)[0]?.text;
  const own = parametersOf(owner).map(({ name }) => keyOf(name));
  const free = [...new Set(names.map(rootOf))].filter((root) => !own.includes(root));
  return own.map((one) => one ?? free.shift()).map((root) => names.filter((name) => rootOf(name) === root));
}

/** Where a member spells its name. A tag's name also starts those of the tags inside it. */
export function namesOfMember(member: TS.NamedDeclaration | TS.JSDocPropertyLikeTag): TS.Node[] {
  if (!ts.isJSDocPropertyLikeTag(member)) return member.name ? [member.name] : [];
  const depth = wordsOf(member.name).length - 1;
  return withNested(member).flatMap(({ name }) => wordsOf(name)[depth] ?? []);
}

/** The tag whose name holds a node, unless the node names a parameter. */
export function tagOfKey(node: TS.Node): TS.JSDocPropertyLikeTag | undefined {
  const tag = ts.findAncestor(node.parent, (one) => !ts.isQualifiedName(one));
  if (!tag || !ts.isJSDocPropertyLikeTag(tag)) return undefined;
  const keys: TS.Node[] = wordsOf(tag.name).slice(Number(ts.isJSDocParameterTag(tag)));
  return keys.includes(node) ? tag : undefined;
}

/** The tag that declares a key in a tag's name: for `inner` in `options.inner.key`, that of `options.inner`. */
export function tagNamedBy(node: TS.Node): TS.Node | undefined {
  return ts.findAncestor(tagOfKey(node), (one) => ts.isJSDocPropertyLikeTag(one) && namesOfMember(one).includes(node));
}
