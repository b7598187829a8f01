// Words of a `@delegates` tag that name nothing.
import { commentsAround } from "../../source/comments";
import { boundNames, declarationsOf, isScope } from "../../source/scopes";
import { constructorOf, isFunction, parametersOf, parentOf } from "../../source/syntax";
import { type DelegatesTag, delegatesTagsOf, fieldOfTag, parameterOfTag, type Word } from "../../source/tag";
import { ts, type TS } from "../../source/typescript";
import type { Context } from "../context";
import type { Budget } from "./budget";
import { CODES, type Finding } from "./diagnostic";
import { spellingFix } from "./fixes";
import { knows } from "./answers";
import { meantName } from "./spelling";

const DOTTED_PATH = /^[$_\p{ID_Start}][$\p{ID_Continue}]*((\.#?|#)[$\p{ID_Continue}]+)*$/u;
/** Arguments to try as the bag, where a function passes on all that it gets. */
const POSITIONS = 4;

export function tagFindings(context: Context, budget: Budget, node: TS.Node): Finding[] {
  const body = ts.isClassLike(node) ? constructorOf(node) : node;
  const parameters = body && isFunction(body) ? parametersOf(body) : undefined;
  const missing = ({ text, start }: Word, problem: string, names: readonly string[]): Finding => {
    const range = { start, end: start + text.length };
    const meant = meantName(text, names);
    return {
      ...range,
      code: CODES.tag,
      message: `@delegates names '${text}', which ${problem}.${meant ? ` Did you mean '${meant}'?` : ""}`,
      related: [],
      anchor: commentsAround(node).at(-1)?.pos,
      fixes: () => (meant ? [spellingFix(range, meant)] : []),
    };
  };

  return delegatesTagsOf(node).flatMap((tag): Finding | Finding[] => {
    const { target, via } = tag;
    if (target && !DOTTED_PATH.test(target.text)) return [];
    if (target && !context.analyzer.targetMayExist(node, target.text))
      return missing(target, "does not exist here", namesInScope(node));
    if (fieldOfTag(tag, node) || (!target && ts.isClassLike(node) && !parentOf(node))) return [];
    if (via && parameters && !parameterOfTag(tag, parameters)) {
      const names = parameters.flatMap(({ name }) => boundNames(name)).map(({ text }) => text);
      return missing(via, "is not a parameter", names);
    }
    const listed = [...(tag.only ?? []), ...(tag.but ?? [])];
    const bags = listed.length ? positionsOf(tag, parameters).map((at) => budget.bag({ declaration: node }, at)) : [];
    const known = bags.flatMap((bag) => (bag ? [...bag.options.map(({ name }) => name), ...bag.unlisted] : []));
    if (!known.length || bags.some((bag) => !bag || bag.open)) return [];
    return listed
      .filter(({ text }) => text !== "," && !bags.some((bag) => bag && knows(bag, text)))
      .map((word) => missing(word, `is not an option${target ? ` of ${target.text}` : ""}`, known));
  });
}

function positionsOf(tag: DelegatesTag, parameters: readonly TS.ParameterDeclaration[] | undefined): number[] {
  const parameter = parameters && parameterOfTag(tag, parameters);
  const first = parameter ? parameters.indexOf(parameter) : 0;
  return Array.from({ length: parameter && !parameter.dotDotDotToken ? 1 : POSITIONS }, (_, offset) => first + offset);
}

function namesInScope(node: TS.Node): string[] {
  const { parent } = node;
  return parent ? [...(isScope(parent) ? declarationsOf(parent).keys() : []), ...namesInScope(parent)] : [];
}
