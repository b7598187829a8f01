// What a styled component does with its props, in any of the libraries that make one.
import { isInPackage } from "../../source/disk";
import type { TS } from "../../source/typescript";
import {
  each,
  isBag,
  isData,
  isNullish,
  NOTHING,
  objectsIn,
  SOME_STRING,
  truthOf,
  union,
  UNKNOWN,
} from "../evaluator/domain/atoms";
import type { Run } from "../evaluator/domain/run";
import type { Atom, Call, Frame, Native, Obj, OtherKey, Value } from "../evaluator/domain/values";
import { hidingMore } from "../evaluator/interpret/calls/declarations";
import { copyOf, merge, ownKeys } from "../evaluator/interpret/objects/copies";
import { anyItem } from "../evaluator/interpret/objects/lists";
import { defineOwn, get, set, setEntries } from "../evaluator/interpret/objects/properties";
import { ownEntries } from "../evaluator/interpret/objects/reads";
import { argument, ignore } from "./objects";
import { render } from "./react-elements";
import { around, callBack, creditedTo, drawing, frameOfMade, keeping, readDocumented } from "./wrappers";

/** Where the libraries differ. */
export interface Dialect {
  /** The props that the library reads, besides `as`. */
  documented: readonly string[];
  /** The props that reach no target unless `shouldForwardProp` lets them. */
  consumed: readonly string[];
  /** Whether `as` is left to the target when `shouldForwardProp` lets it through. */
  mayForwardAs: boolean;
  /** Whether `as` is left to any target that is a component, where there is no `shouldForwardProp`. */
  leavesAsToComponents?: boolean;
  /** The prop that the target gets as its `as`. */
  forwardsAs?: string;
  /** Props that only styles get. */
  isTransient?: (key: string) => boolean;
  /** Whether a host element gets the props that are no attributes too, where no filter is given. */
  forwardsAll?(run: Run, at: TS.Node): boolean;
  /** The parts of a style object that may read props. */
  partsOf?(run: Run, style: Obj, props: Value, use: Pick<Call, "node" | "frame">): Value;
}

export interface Styled {
  dialect: Dialect;
  /** Nothing, for global styles. */
  target: Value;
  attrs: readonly Value[];
  styles: readonly Value[];
  shouldForwardProp?: Value;
}

/** One of the styled components that wrap each other. The libraries fold them into one, so each sees all props. */
interface Layer extends Styled {
  node: TS.Node;
  frame: Frame;
}

interface StyledCode extends Native {
  styled: Styled;
}

/** `styled`, which also has a member for each host element. */
export function styledFunction(run: Run, make: (target: Value, options: Value, call: Call) => Value): Value {
  const styled = run.object();
  const handler = run.object();
  defineOwn(run, handler, "get", [run.native((call) => (ignore(run, call), make(argument(call, 1), NOTHING, call)))]);
  const target = keeping(run, (call) => make(argument(call, 0), call.items[1] ?? NOTHING, call));
  styled.proxy = { target: [target], handler: [handler] };
  return [styled];
}

/** The `shouldForwardProp` of a library's options, if they may have one. */
export function filterIn(run: Run, options: Value, call: Call): Value | undefined {
  if (!options.length) return undefined;
  const filter = get(run, run.force(options), "shouldForwardProp", call).filter(({ kind }) => kind !== "primitive");
  return filter.length ? filter : undefined;
}

/** The function that takes the styles, as a template or as arguments. */
export function takingStyles(run: Run, styled: Styled): Obj {
  return keeping(run, (call) => {
    const styles = [...styled.styles, ...call.items, call.more ?? NOTHING];
    return styledComponent(run, { ...styled, styles }, call);
  });
}

function styledComponent(run: Run, styled: Styled, call: Call): Value {
  const made = around(run, call, styled.target, bodyOf(run, styled, call.node, []));
  const withComponent = keeping(run, (next) => styledComponent(run, { ...styled, target: argument(next, 0) }, next));
  for (const component of objectsIn(made)) defineOwn(run, component, "withComponent", [withComponent]);
  return made;
}

function bodyOf(run: Run, styled: Styled, node: TS.Node, outer: readonly Layer[]): Obj {
  const body = drawing(run, node, (props, call) => {
    const frame = frameOfMade(node, "styled", call.frame);
    const layers = [...outer, { ...styled, node, frame }];
    if (!styled.target.length) return void applyStyles(run, layers, props);
    // Another package's component is left closed, so that what is remembered of it can stand in.
    const targets = styled.target.flatMap((atom) =>
      atom.kind === "deferred" && atom.foreign && !atom.runs ? atom : run.force([atom]),
    );
    const others = targets.filter((atom) => {
      const [inner] = objectsIn((atom.kind === "object" && atom.wraps) || NOTHING);
      const folded = (inner?.code as StyledCode | undefined)?.styled;
      if (atom.kind !== "object" || folded?.dialect.mayForwardAs !== styled.dialect.mayForwardAs) return true;
      const wraps = [bodyOf(run, folded, inner?.node ?? node, layers)];
      render(run, [{ ...atom, wraps }], props, { ...call, node, frame, written: undefined });
      return false;
    });
    if (others.length) run.within(frame, () => draw(run, layers, others, props, { ...call, node, frame }));
  });
  Object.assign(body.code as Native, { styled });
  return body;
}

function draw(run: Run, layers: readonly Layer[], target: Value, given: Value, call: Call): void {
  const [outermost] = layers as [Layer];
  const { dialect } = outermost;
  let props = withAttrs(run, layers, given);
  applyStyles(run, layers, props);

  const filters = layers.filter(({ shouldForwardProp }) => shouldForwardProp);
  const usesAs =
    filters.length && dialect.mayForwardAs
      ? filters.some((one) => !forwards(run, one, keyNamed("as")))
      : !layers.every((one) => one.dialect.leavesAsToComponents) || target.some(({ kind }) => kind === "primitive");
  const as = usesAs ? readDocumented(run, props, "as", call.node, outermost.frame) : NOTHING;
  const consumed = [...(usesAs ? ["as"] : []), ...(filters.length && dialect.mayForwardAs ? [] : dialect.consumed)];
  for (const layer of filters) props = filtered(run, layer, props);

  // The target always gets a class, so its own default for one never applies.
  const forwarded = run.object();
  set(run, [forwarded], "className", { kind: "written", value: SOME_STRING, frame: call.frame });
  merge(run, forwarded, props, call, { except: new Set(consumed) });
  if (dialect.forwardsAs) {
    const value = readDocumented(run, props, dialect.forwardsAs, call.node, outermost.frame);
    if (!value.every(isNullish)) set(run, [forwarded], "as", { kind: "written", value, frame: call.frame });
  }
  const { isTransient } = dialect;
  const frame = isTransient ? { ...call.frame, hides: hidingMore(call.frame, isTransient) } : call.frame;
  const chosen = as.filter((atom) => atom.kind !== "primitive" || atom.value);
  const isGiven = (atom: Atom): boolean =>
    atom.kind === "given" ? atom.defaulted || run.givenTargets.has(atom.key) : atom.kind !== "unknown";
  const isReplaced = as.length > 0 && chosen.length === as.length && as.every(isGiven);
  const site = { ...call, frame, written: undefined };
  const maker = !filters.length && dialect.forwardsAll?.(run, call.node) ? "styled" : "filtering";
  render(run, isReplaced ? chosen : [...target, ...chosen], [forwarded], site, maker);
}

/** What `attrs` give wins over the caller's props, except a class and a style, which are joined. */
function withAttrs(run: Run, layers: readonly Layer[], given: Value): Value {
  let props = given;
  for (const { attrs, node, frame } of layers.toReversed()) {
    for (const value of attrs) {
      const use = { node, frame };
      const added = run
        .force(value)
        .flatMap((atom) => (isData(atom) ? atom : callBack(run, [atom], [props], node, frame)));
      const next = copyOf(run, props, use);
      merge(run, next, creditedTo(run, added, frame), use, { except: new Set(["className", "style"]) });
      props = [next];
    }
  }
  return props;
}

function applyStyles(run: Run, layers: readonly Layer[], given: Value): void {
  const [{ node, frame }] = layers as [Layer];
  for (const key of new Set(layers.flatMap(({ dialect }) => dialect.documented)))
    readDocumented(run, given, key, node, frame);
  const props = copyOf(run, given, { node, frame });
  set(run, [props], "theme", { kind: "written", value: UNKNOWN, frame });
  for (const layer of layers) interpolate(run, layer, layer.styles.flat(), [props]);
}

/** Calls each function of some styles with the props, and then each function of what that gives. */
export function interpolate(
  run: Run,
  { node, frame, dialect }: Pick<Layer, "node" | "frame"> & { dialect: Pick<Dialect, "partsOf"> },
  styles: Value,
  props: Value,
): void {
  // What a function takes from a package, or a package's from its helpers, is a colour or a length, and costs much.
  const isOwn = !isInPackage(node);
  const isPutOff = ({ kind }: Atom): number => Number(kind === "deferred");
  // What needs another file comes last, so that a late answer has the props that are read here.
  const parts = new Set(styles.toSorted((a, b) => isPutOff(a) - isPutOff(b)));
  const written = new Set(styles);
  let isUnseen = false;
  for (const atom of parts) {
    let inner = NOTHING;
    if (atom.kind === "deferred" && (written.has(atom) || (!atom.foreign && (isOwn || !atom.runs))))
      inner = run.force([atom]);
    else if (atom.kind === "unknown") isUnseen ||= !atom.type;
    else if (atom.kind === "deferred" || atom.kind === "external" || isBag(atom)) isUnseen = true;
    // A component stands for its selector.
    else if (atom.kind !== "object" || atom.wraps) continue;
    else if (atom.code) run.heap.maybe(() => (inner = callBack(run, [atom], [props], node, frame)));
    else inner = atom.list ? anyItem(atom.list) : (dialect.partsOf?.(run, atom, props, { node, frame }) ?? NOTHING);
    for (const part of inner) parts.add(part);
  }
  // What we cannot see may be a function too.
  if (isUnseen) run.call(UNKNOWN, { receiver: UNKNOWN, items: [props], node, frame });
}

/** For a library that calls a function wherever it stands in a style object. */
export const everyValue: Dialect["partsOf"] = (run, style, _, use) =>
  union(
    each(ownKeys(style), (key) => get(run, [style], key, use)),
    style.hasUnknownKeys ? UNKNOWN : NOTHING,
  );

const keyNamed = (value: string): Value => [{ kind: "primitive", value, enumerated: true }];

/** `undefined` where the answer is not known. */
function forwards(run: Run, { shouldForwardProp = NOTHING, node, frame }: Layer, key: Value): boolean | undefined {
  const answer = callBack(run, run.force(shouldForwardProp), [key, UNKNOWN], node, frame);
  return truthOf(run.force(answer));
}

/** The props that `shouldForwardProp` may let through. It is asked for any key, and then for each that it names. */
function filtered(run: Run, layer: Layer, props: Value): Value {
  const other: OtherKey = { kind: "otherKey", named: new Set() };
  const forwardsOthers = forwards(run, layer, [other]) !== false;
  const objects = objectsIn(props);
  const named = forwardsOthers ? [...other.named] : [...new Set([...other.named, ...objects.flatMap(ownKeys)])];
  const refused = new Set(named.filter((name) => forwards(run, layer, keyNamed(name)) === false));
  if (forwardsOthers) return [copyOf(run, props, layer, refused)];
  const picked = run.object();
  for (const name of named.filter((one) => !refused.has(one)))
    setEntries(
      run,
      picked,
      name,
      objects.flatMap((object) => ownEntries(object, name)),
    );
  return [picked];
}
