// The fix that makes a wrapper hand a key on to its target.
import { argumentsOf, type CallNode, isAccess, isIdentifierName, keyOf, walk } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import type { Context } from "../context";
import type { TextEdit } from "../edits/action";
import { insert, removeItems, replace } from "../edits/layout";
import { Names } from "../edits/names";
import { isLiteral, keysOf, type Literal } from "../sites";
import type { Fix } from "./diagnostic";
import { adding, changing, entryText, whenGiven } from "./fixes";

/** A parameter or a pattern that gets a wrapper's options. */
export type Receiver = TS.ParameterDeclaration | TS.VariableDeclaration;

/** An argument of a call in a wrapper: a literal, a rest, or one that the call leaves out. */
export interface Handover {
  call: CallNode;
  index: number;
  bag?: Literal | TS.Identifier | undefined;
}

interface Drop extends Handover {
  receivers: Receiver[];
  /** Where a pattern takes the key. */
  taken: TS.BindingElement | undefined;
  key: string;
  callee: string;
  /** `undefined` would replace the target's default. */
  isWiped: boolean;
}

export function passingOn(context: Context, drop: Drop): Fix[] {
  const edits = isIdentifierName(drop.key) ? editsFor(drop) : undefined;
  return changing(context, "pass-on", `Pass '${drop.key}' on to ${drop.callee}`, drop.call, edits);
}

function editsFor(drop: Drop): TextEdit[] | undefined {
  const { call, bag, taken, key, isWiped } = drop;
  const rest = (taken?.parent as TS.ObjectBindingPattern | undefined)?.elements
    .find((one) => one.dotDotDotToken)
    ?.name.getText();
  const spreads =
    bag && isLiteral(bag) ? keysOf(bag).flatMap((one) => ("expression" in one ? one.expression : [])) : [bag];
  if (taken && !taken.initializer && rest && spreads.some((one) => one?.getText() === rest))
    return removeItems(taken.parent.elements, [taken]);
  const source = sourceOf(drop);
  if (!source) return undefined;
  const isJsx = !!bag && ts.isJsxAttributes(bag);
  const entry = (isWiped && !taken?.initializer ? whenGiven : entryText)(key, source.value, isJsx);
  if (bag)
    return [...source.edits, ...(isLiteral(bag) ? adding(bag, entry) : [replace(bag, `{ ...${bag.text}, ${entry} }`)])];
  const last = argumentsOf(call).at(-1);
  return last && [...source.edits, insert(last.end, `, { ${entry} }`)];
}

/** An expression that gives the caller's value at the call, and the edits that it takes. */
function sourceOf({ call, bag, receivers, taken, key }: Drop): { value: string; edits: TextEdit[] } | undefined {
  const at = bag ?? call;
  const sees = (receiver: TS.Node): boolean => {
    const scope = ts.findAncestor(receiver.parent, (node) => ts.isBlock(node) || ts.isFunctionLike(node));
    return receiver.end <= at.pos && !!scope && at.end <= scope.end;
  };
  if (taken) return sees(taken) ? { value: key, edits: [] } : undefined;
  const [receiver] = receivers;
  const owner = receiver && ts.findAncestor(receiver, ts.isFunctionLike);
  if (!receiver || !owner || !sees(receiver)) return undefined;
  const { name } = receiver;
  if (ts.isIdentifier(name))
    return { value: `${name.text}${mayBeMissing(receiver, owner) ? "?." : "."}${key}`, edits: [] };
  const [first] = name.elements;
  const variable = new Names(owner as TS.FunctionLikeDeclaration).take(key);
  const element = variable === key ? key : `${key}: ${variable}`;
  if (!ts.isObjectBindingPattern(name) || name.elements.some((one) => one.dotDotDotToken)) return undefined;
  const last = name.elements.at(-1);
  return {
    value: variable,
    edits: [first && last ? insert(last.end, `, ${element}`) : replace(name, `{ ${element} }`)],
  };
}

/** Whether a caller may leave the whole bag out: it has no default, and the wrapper takes no key of it for granted. */
function mayBeMissing(receiver: Receiver, owner: TS.Node): boolean {
  if (receiver.initializer) return false;
  if (receiver.type)
    return !!(receiver as TS.ParameterDeclaration).questionToken || /undefined|null/.test(receiver.type.getText());
  const name = keyOf(receiver.name);
  let [isRead, isTested] = [false, false];
  walk(owner, (node) => {
    if (!ts.isIdentifier(node) || node.text !== name || node === receiver.name) return;
    if (isAccess(node.parent) && !node.parent.questionDotToken) isRead = true;
    else isTested = true;
  });
  return isTested || !isRead;
}
