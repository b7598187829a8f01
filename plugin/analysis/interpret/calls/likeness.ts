// Calls are alike when the same source made their arguments, and the bag stands in them in the same state.
import { idOf } from "../../../source/memo";
import { LIMITS } from "../../budget";
import { isBag, NOTHING } from "../../domain/atoms";
import { type Atom, type Call, Carries, type Entry, type Obj, type Scope, type Value } from "../../domain/values";
import { itemsOf } from "../objects/lists";
import { captured } from "./carrying";

/** The call that made a function without the bag. Each wrapper that one function makes holds another target. */
export function makerOf({ code }: Obj): Scope | undefined {
  return code?.kind === "closure" && !code.scope.frame.link && !code.scope.lazy ? code.scope : undefined;
}

/** Spells a call, and notes whether the spelling left anything out. */
export class Likeness {
  readonly key: string;
  /** Two calls with this key do the very same. */
  isExact = true;
  private objects = 0;

  constructor(callee: Obj, call: Call) {
    const { hides, muted } = call.frame.below ?? call.frame;
    const parts = [[callee], call.receiver, call.more ?? [], call.constructs ?? [], ...call.items];
    this.key = `${parts.map((value) => this.ofValue(value, 0)).join(";")} ${hides ? idOf(hides) : ""}${muted ? "m" : ""}`;
  }

  private leaveOut(text = ""): string {
    this.isExact = false;
    return text;
  }

  private ofValue(value: Value, depth: number): string {
    const [only] = value;
    if (only && value.length === 1) return this.ofAtom(only, depth);
    const parts = new Set(
      value.map((atom) => (atom.kind === "primitive" && !atom.enumerated ? this.leaveOut() : this.ofAtom(atom, depth))),
    );
    parts.delete("");
    return [...parts].sort().join("|");
  }

  private ofAtom(atom: Atom, depth: number): string {
    switch (atom.kind) {
      case "unknown":
        return "";
      case "primitive":
        // A string may be a key, also in a literal. A number is mostly a counter.
        return typeof atom.value !== "number" && depth < (typeof atom.value === "string" ? 2 : 1)
          ? `'${atom.value}`
          : this.leaveOut();
      case "given":
        return depth < 2 && (!atom.defaulted || atom.read.how === "copy") ? `<${atom.key}>` : this.leaveOut();
      case "position":
        return `@${atom.index}`;
      case "otherKey":
      case "otherValue":
        return `k${idOf(atom.kind === "otherKey" ? atom : atom.key)}`;
      case "deferred":
        return atom.value
          ? this.ofValue(atom.value, depth)
          : this.leaveOut(!depth && !atom.runs ? `d${idOf(atom.node)}` : "");
      case "external":
        return depth ? this.leaveOut() : atom.name;
      case "object":
        return !depth || atom.carries === Carries.Bag || (depth < 2 && atom.code)
          ? this.ofObject(atom, depth)
          : this.leaveOut();
    }
  }

  private ofObject(object: Obj, depth: number): string {
    const { code, list, instance, carries } = object;
    const source = instance?.of.node ?? object.node;
    const name = source ? `#${idOf(source)}` : code ? `n${object.born}` : "#";
    if (depth >= LIMITS.likenessDepth || ++this.objects > LIMITS.likenessObjects) return this.leaveOut(name);
    if (code?.kind === "closure") {
      const outer = captured(code);
      const maker = makerOf(object);
      if (maker) return `${name}@${maker.born}`;
      if (depth) return outer.length ? this.leaveOut(name) : name;
      return `${name}[${outer.map((value) => this.ofValue(value, 1)).join()}]`;
    }
    if (list)
      return `[${[...itemsOf(list), list.loose ?? NOTHING].map((item) => this.ofValue(item, depth + 1))}${list.loose ? "…" : itemsOf(list).length && "+"}]`;
    if (carries < Carries.Bag && (object.shared || instance)) return this.leaveOut(name);
    const bag = isBag(object);
    let text = bag && !instance ? "" : name;
    for (const { except } of object.views.items) text += `-${[...except].sort().join("-")};`;
    for (const [key, { items }] of object.properties)
      text += this.ofProperty(key, items, bag, bag || instance ? Math.max(depth + 1, 2) : depth + 1);
    const inner = [object.promised ?? [], object.proxy?.target ?? [], instance ? [] : object.prototype].flat();
    return `{${text}${this.ofValue(inner, depth + 1)}}`;
  }

  private ofProperty(key: string, entries: readonly Entry[], inBag: boolean, depth: number): string {
    let held = "";
    let isPinned = true;
    for (const entry of entries) {
      if (entry.kind === "written") held += this.ofValue(entry.value, depth);
      if (entry.kind === "copied" && entry.under?.node) held += idOf(entry.under.node);
      isPinned &&= entry.kind !== "copied" && entry.kind !== "unset";
    }
    return held ? `${key}:${held};` : inBag && isPinned ? `${key}!` : "";
  }
}
