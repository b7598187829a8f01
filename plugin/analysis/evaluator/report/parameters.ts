// A callee's positional parameters, with those of its targets spliced in.
import type { ArgumentVariable } from "../../../source/arguments";
import { commentsAround, commentText, documentationOf } from "../../../source/comments";
import { tagOfParameter, typeOfParameter, typeText } from "../../../source/declared";
import { isInPackage } from "../../../source/disk";
import { isBagName, looksLikeBag, nameOfFunction } from "../../../source/names";
import { declarationOf } from "../../../source/scopes";
import { keyOf, oneLine, placeOf, typeOfLiteral } from "../../../source/syntax";
import { ts, type TS } from "../../../source/typescript";
import type { Default, Parameter, Signature, Target } from "../../answer";
import type { Binding, Findings } from "../domain/findings";
import { chainMaker } from "./bag";
import { spellingOf } from "./spelling";

const namedCount = ({ parameters }: Binding): number =>
  [...parameters.values()].filter(({ dotDotDotToken }) => !dotDotDotToken).length;

export function signatureFrom({ bindings, sole, presumed }: Findings): Signature | undefined {
  const [callee] = bindings;
  if (!callee) return undefined;
  const chainOf = chainMaker();
  const parameters: Parameter[] = [];
  let current = callee;
  for (let index = 0; ; index++) {
    const names = (binding: Binding): boolean =>
      binding.parameters.has(index) && !binding.parameters.get(index)?.dotDotDotToken;
    // Of several targets, the one that names the most is the likeliest to be the real one.
    const [best] = bindings.filter(names).sort((a, b) => namedCount(b) - namedCount(a));
    if (!names(current) && best) current = best;
    const declaration = current.parameters.get(index);
    if (!declaration) break;
    parameters.push(parameterFrom(declaration, current === callee ? [] : chainOf(current.link)));
    if (declaration.dotDotDotToken) break;
  }
  const unnamed: Parameter[] = [];
  const hasRest = !!parameters.at(-1)?.rest;
  for (let index = parameters.length; !hasRest; index++) {
    const owner = bindings.find(({ variables }) => variables?.has(index));
    const variable = owner?.variables?.get(index);
    if (!owner || !variable) break;
    unnamed.push(unnamedFrom(variable, owner === callee ? [] : chainOf(owner.link)));
  }
  const comment =
    commentsAround(callee.node).at(-1) ??
    (ts.isConstructorDeclaration(callee.node) ? commentsAround(callee.node.parent).at(-1) : undefined);
  const [target] = chainOf(callee.link);
  return {
    name: target?.name ?? callee.link.name,
    place: target?.place ?? placeOf(callee.node),
    parameters,
    unnamed: bindings.some(({ variables }) => variables) ? unnamed : undefined,
    sole: sole && !presumed,
    documentation: commentText(comment?.comment),
  };
}

/** A default that names variables. A run for positions ends at the parameters, so syntax must tell a constant's value. */
function namedDefault(initializer: TS.Expression, chain: Target[]): Default | undefined {
  const declaration = ts.isIdentifier(initializer) ? declarationOf(initializer.text, initializer) : undefined;
  const isConstant =
    !!declaration && ts.isVariableDeclaration(declaration) && !!(declaration.parent.flags & ts.NodeFlags.Const);
  const node =
    isConstant && declaration.initializer && typeOfLiteral(declaration.initializer)
      ? declaration.initializer
      : undefined;
  const spelling = spellingOf(initializer, node ? [{ kind: "unknown", node }] : []);
  const origin = chain.at(-1)?.name ?? nameOfFunction(initializer.parent.parent) ?? "its function";
  return (spelling.value ?? spelling.isComputed)
    ? { ...spelling, place: placeOf(initializer), origin, when: "undefined" }
    : undefined;
}

function unnamedFrom({ name, fallback }: ArgumentVariable, chain: Target[]): Parameter {
  const named = fallback && isInPackage(name) ? namedDefault(fallback, chain) : undefined;
  return {
    name: name.text,
    type: fallback && typeOfLiteral(fallback),
    default: named?.isComputed ? undefined : fallback && oneLine(fallback),
    defaults: named && [named],
    optional: true,
    rest: false,
    place: placeOf(name),
    chain,
    likelyBag: isBagName(name.text) || (!!fallback && ts.isObjectLiteralExpression(fallback)),
  };
}

function parameterFrom(node: TS.ParameterDeclaration, chain: Target[]): Parameter {
  const tag = tagOfParameter(node);
  const { documentation, documentedDefault } = documentationOf(tag ?? node);
  const { initializer } = node;
  const named = initializer && isInPackage(node) ? namedDefault(initializer, chain) : undefined;
  return {
    name:
      keyOf(node.name) ?? (ts.isObjectBindingPattern(node.name) ? (keyOf(tag?.name) ?? "options") : oneLine(node.name)),
    type: typeText(typeOfParameter(node)) ?? (initializer && typeOfLiteral(initializer)),
    default: named?.isComputed ? undefined : initializer ? oneLine(initializer) : documentedDefault,
    defaults: named && [named],
    optional: !!(initializer ?? node.questionToken) || !!tag?.isBracketed,
    rest: !!node.dotDotDotToken,
    documentation,
    place: placeOf(node),
    chain,
    likelyBag: looksLikeBag(node),
  };
}
