// Whether any code can notice an edit. These questions take and give syntax, so no answer outlives its request.
export { argumentsAt, directCallsOf, filesCalling, requireOwnKeys } from "./callers";
export { isConfined, isFinal } from "./confined";
export { mayReachParent } from "./elements";
export {
  borrowedBy,
  type Forwarder,
  forwarderOf,
  type Holder,
  type Invocation,
  isComponent,
  isForwarded,
  isHostTag,
  isMerged,
  keysOf,
  mayRepeat,
  passedAs,
  plainCallee,
  positionOf,
  reachedBy,
  requirePlainScope,
  siteOf,
  siteOfHolder,
  type Use,
} from "./forwarder";
export { functionAt, nodeOfPlace, whereIs } from "./places";
export { offsetOf, Positions, type Takers } from "./positions";
export { unnoticedKeys } from "./presence";
export { listed, Refusal, refuse } from "./refusal";
export { parameterFor } from "./targets";
export { requireCopyWillDo, throwsOn } from "./whole";
