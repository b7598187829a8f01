// What a call gives its function, spelt so that it can be compared with earlier calls. Objects go by their source.
import { idOf } from "../../../../source/memo";
import { constructorOf, isFunction, parametersOf } from "../../../../source/syntax";
import { LIMITS } from "../../../budget";
import { isBag, NOTHING, UNDEFINED } from "../../domain/atoms";
import type { Work } from "../../domain/run";
import { type Atom, type Call, Carries, type Obj, type Scope, type Value } from "../../domain/values";
import { itemsOf } from "../objects/lists";
import { captured, carriedBy } from "./carrying";
import { takesAnyNumber } from "./parameters";

/** The call that made a function without the bag. Each wrapper that one function makes holds another target. */
export function makerOf({ code }: Obj): Scope | undefined {
  return code?.kind === "closure" && !code.scope.frame.link && !code.scope.lazy ? code.scope : undefined;
}

/** Arguments past the parameters make no difference, unless the function can reach them. */
function argumentsSeen({ code }: Obj, { items, more = UNDEFINED }: Call): Value[] {
  const node = code?.kind === "closure" && (isFunction(code.node) ? code.node : constructorOf(code.node));
  return node && !takesAnyNumber(node) && carriedBy(more) < Carries.Closure
    ? parametersOf(node).map((_, at) => items[at] ?? more)
    : [...items, more];
}

export class Inputs {
  /** The same for calls that are alike. */
  readonly key: string;
  /** The spelling leaves nothing out, so two calls with this key do the very same. */
  isExact = true;
  /** Each is a path into the arguments, and what stands there. */
  private readonly values: string[] = [];
  /** Constants and plain objects. A function that has run without knowing one has taken every branch on it. */
  private readonly data: { path: string; text: string; depth: number }[] = [];
  /** For each bag, the keys that the caller's value does not reach. */
  private readonly hidden: { path: string; keys: string[] }[] = [];
  private objects = 0;
  /** A module asks for the result, and so a number may choose what it gets: `require(17)` in a bundle. */
  private readonly isLookup: boolean;

  constructor(callee: Obj, call: Call) {
    this.isLookup = !!call.now && !call.frame.link;
    const { hides, muted } = call.frame.below ?? call.frame;
    this.values.push(`${hides ? idOf(hides) : ""}${muted ? "m" : ""}`);
    const parts = [[callee], call.receiver, call.constructs ?? [], ...argumentsSeen(callee, call)];
    parts.forEach((value, at) => this.addValue(value, String(at), 0));
    const data = this.data.map(({ text }) => text);
    const hidden = this.hidden.map(({ path, keys }) => `${path}-${keys.sort().join()}`);
    this.key = [...new Set([...this.values, ...data, ...hidden])].sort().join(";");
  }

  /** Whether the function has had each of these inputs before, in one call or another. */
  areKnownTo({ inputs, hidden, usesKeys }: Work): boolean {
    return (
      this.values.every((one) => inputs.has(one)) &&
      this.data.every(({ path, text, depth }) => inputs.has(text) || (!usesKeys && (depth || inputs.has(path)))) &&
      this.hidden.every(({ path, keys }) => hidden.get(path)?.every((key) => keys.includes(key)))
    );
  }

  addTo({ inputs, hidden }: Work): void {
    for (const one of this.values) inputs.add(one);
    for (const { text } of this.data) inputs.add(text);
    for (const { path, keys } of this.hidden)
      hidden.set(path, hidden.get(path)?.filter((key) => keys.includes(key)) ?? keys);
  }

  private addValue(value: Value, path: string, depth: number): void {
    for (const atom of value) {
      const isAmongOthers = atom.kind === "primitive" && !atom.enumerated && value.length > 1;
      const text = isAmongOthers ? undefined : this.textOf(atom, path, depth);
      if (text === undefined) this.isExact = false;
      if (text) this.values.push(`${path} ${text}`);
      else if (!depth && (text === undefined || atom.kind === "unknown")) this.values.push(path);
    }
  }

  /** `undefined` for what is left out, and empty where there is no more to say. */
  private textOf(atom: Atom, path: string, depth: number): string | undefined {
    switch (atom.kind) {
      case "unknown":
        return "";
      case "primitive":
        if (atom.enumerated) return `'${atom.value}`;
        // A string may be a key, also in a literal. A number is mostly a counter.
        if ((typeof atom.value === "number" && !this.isLookup) || depth > (typeof atom.value === "string" ? 1 : 0))
          return undefined;
        return (this.data.push({ path, text: `${path} '${atom.value}`, depth }), "");
      case "given":
        return depth < LIMITS.inputTargetDepth && (!atom.defaulted || atom.read.how === "copy")
          ? `<${atom.key}>`
          : undefined;
      case "position":
        return `@${atom.index}`;
      case "otherKey":
      case "otherValue":
        return `k${idOf(atom.kind === "otherKey" ? atom : atom.key)}`;
      case "deferred":
        if (atom.value) return (this.addValue(atom.value, path, depth), "");
        this.isExact = false;
        return depth || atom.runs ? undefined : `d${idOf(atom.node)}`;
      case "external":
        return depth ? undefined : atom.name;
      case "object":
        return !depth || atom.carries === Carries.Bag || (depth < LIMITS.inputTargetDepth && atom.code)
          ? this.textOfObject(atom, path, depth)
          : undefined;
    }
  }

  private textOfObject(object: Obj, path: string, depth: number): string {
    const { code, list, instance, carries, shared } = object;
    const source = instance?.of.node ?? object.node;
    const name = source ? `#${idOf(source)}` : code ? `n${object.born}` : "#";
    const leaveOut = (): string => ((this.isExact = false), name);
    if (depth >= LIMITS.inputDepth || ++this.objects > LIMITS.inputObjects) return leaveOut();
    if (code?.kind === "closure") {
      const maker = makerOf(object);
      if (maker) return `${name}@${maker.born}`;
      const outer = captured(code);
      if (depth) return outer.length ? leaveOut() : name;
      outer.forEach((value, at) => this.addValue(value, `${path}${name}.${at}`, 1));
      return name;
    }
    if (list) {
      const items = itemsOf(list);
      [list.loose ?? NOTHING, ...items].forEach((item, at) => this.addValue(item, `${path}.${at}`, depth + 1));
      return (this.data.push({ path, text: `${path} [${items.length}${list.loose ? "…" : ""}`, depth }), "");
    }
    if (carries < Carries.Bag && (shared || instance)) return leaveOut();
    const bag = isBag(object);
    this.addProperties(object, path, bag || instance ? Math.max(depth + 1, 2) : depth + 1);
    const inner = [object.promised ?? [], object.proxy?.target ?? [], instance ? [] : object.prototype].flat();
    this.addValue(inner, `${path}^`, depth + 1);
    if (instance || code) return name;
    return bag ? "bag" : (this.data.push({ path, text: `${path} ${name}`, depth }), "");
  }

  private addProperties({ properties, views }: Obj, path: string, depth: number): void {
    const pinned: string[] = [];
    for (const [key, { items }] of properties) {
      for (const entry of items) {
        if (entry.kind === "written") this.addValue(entry.value, `${path}.${key}`, depth);
        if (entry.kind === "copied" && (entry.under?.node || !views.items.length))
          this.values.push(`${path}.${key}=${entry.under?.node ? idOf(entry.under.node) : ""}`);
      }
      if (items.every(({ kind }) => kind !== "copied" && kind !== "unset")) pinned.push(key);
    }
    for (const { except } of views.items) this.hidden.push({ path, keys: [...new Set([...pinned, ...except])] });
  }
}
