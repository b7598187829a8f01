// Keys that a callee cannot do without: code that runs on every path throws if they are missing, or a type requires them.
//
//     function page({ title }) { return title.toUpperCase(); }
//     function save(options) { if (!options.path) throw new Error("No path"); }
import { namesAssignedLater, scopeDeclaring } from "../../../../source/scopes";
import { isAccess, unwrap } from "../../../../source/syntax";
import { ts, type TS } from "../../../../source/typescript";
import type { Need } from "../../domain/findings";
import type { Run } from "../../domain/run";
import type { Frame, Obj, Value } from "../../domain/values";
import { ownEntries } from "./reads";

/** Whether other code than we followed may have given an object the keys that the caller left out. */
export function mayBeFilled({ hasUnknownKeys, prototype, shared, supplies }: Obj): boolean {
  return !!(hasUnknownKeys || prototype.length || shared || supplies);
}

/** The key that a value stands for, if it is `undefined` whenever the caller leaves that key out. */
function keyMissingIn([only, other]: Value): string | undefined {
  if (only?.kind !== "given" || other || only.defaulted) return undefined;
  return only.read.mayBeFilled || only.read.indirect === "enumerated" ? undefined : only.key;
}

/** Notes that the code throws if `value`, which `source` gave, is `undefined`. */
export function needValue(run: Run, value: Value, source: TS.Node, frame: Frame): void {
  const key = keyMissingIn(value);
  if (key === undefined || !run.isCertain) return;
  const node = unwrap(source as TS.Expression) as TS.Node;
  const scope = ts.isIdentifier(node) ? scopeDeclaring(node.text, node) : undefined;
  // A call's result may be made of a missing value, and a function that we did not enter may assign to a variable.
  const isPlain = scope
    ? !namesAssignedLater(scope).has(node.getText())
    : isAccess(node) || ts.isObjectBindingPattern(node);
  if (isPlain) run.findings.need(key, { why: "throws", at: node, frame });
}

/** Notes that a target which is given `value` needs a key of it. */
export function needKey(run: Run, [object, other]: Value, key: string, need: Need): void {
  if (object?.kind !== "object" || other || mayBeFilled(object) || !run.isCertain) return;
  const [entry, alternative] = ownEntries(object, key);
  const isMissing =
    entry?.kind === "written" ? keyMissingIn(entry.value) === key : entry?.kind === "copied" && !entry.under;
  if (isMissing && !alternative) run.findings.need(key, need);
}
