// In `<input {...getInputProps({ … })} />`, what the call gives back of the bag goes on to the element.
import { nameOfCallee } from "../../source/names";
import { referencesTo, scopeDeclaring } from "../../source/scopes";
import { calleeOf, type CallNode, keyOf, wrapped } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import { isBag, UNKNOWN } from "../evaluator/domain/atoms";
import type { Run } from "../evaluator/domain/run";
import type { Value } from "../evaluator/domain/values";
import { frameFor } from "../evaluator/interpret/calls/declarations";
import { componentOf } from "../evaluator/interpret/expressions/jsx";
import { scopeBefore } from "../evaluator/interpret/modules/surroundings";
import { copyOf } from "../evaluator/interpret/objects/copies";

/** What stands around a call, or around each use of the local constant that holds its result. */
function usesOf(call: CallNode): TS.Node[] {
  const { parent } = wrapped(call);
  const isConstant = ts.isVariableDeclaration(parent) && ts.getCombinedNodeFlags(parent) & ts.NodeFlags.Const;
  const name = isConstant ? keyOf(parent.name) : undefined;
  const scope = name && call.getSourceFile().languageVariant === ts.LanguageVariant.JSX && scopeDeclaring(name, parent);
  if (!name || !scope || ts.isSourceFile(scope) || !scope.getText().includes(`{...${name}}`)) return [parent];
  return referencesTo(name, scope).map((use) => use.parent);
}

/** What takes a call's result as props: the element's tag, then the names of the attributes that overwrite it. */
export function takersOf(call: CallNode): TS.Node[] {
  const spread = usesOf(call).find(ts.isJsxSpreadAttribute);
  if (!spread) return [];
  const later = spread.parent.properties.flatMap(({ pos, name }) => (pos > spread.pos && name) || []);
  return [spread.parent.parent.tagName, ...later];
}

export function spreadOnElement(run: Run, call: CallNode, result: Value): void {
  const [tag, ...later] = takersOf(call);
  const bags = result.filter(isBag);
  if (!tag || !bags.length) return;
  const element = tag.parent as TS.JsxOpeningLikeElement;
  const frame = frameFor(nameOfCallee(calleeOf(call)), calleeOf(call), run.root);
  const site = { receiver: UNKNOWN, items: [], node: element, frame, written: element };
  const component = componentOf(run, element, scopeBefore(run, element));
  run.within(frame, () => {
    const props = copyOf(run, bags, site, new Set(later.flatMap((name) => keyOf(name) ?? [])));
    run.models.render(run, component, [props], site);
  });
}
