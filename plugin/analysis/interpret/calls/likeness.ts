// Calls are alike when the same source made their arguments, and the bag stands in them in the same state.
// That is looser than a fingerprint: it keeps the work on tangled code close to one pass over it.
import { idOf } from "../../../source/memo";
import { isBag } from "../../domain/atoms";
import { type Atom, type Call, Carries, type Entry, type Obj, type Value } from "../../domain/values";
import { itemsOf } from "../objects/lists";
import { captured, carriedBy } from "./carrying";
import { contextOf } from "./fingerprint";

const DEPTH = 3;
/** Nested objects that are looked into for one call. */
const MAX_NESTED = 32;
let nested = 0;

export function likenessOf(callee: Obj, call: Call): string {
  nested = 0;
  const parts = [call.receiver, call.more ?? [], call.constructs ?? [], ...call.items].map((value) =>
    ofValue(value, DEPTH),
  );
  return `${ofObject(callee, DEPTH)}(${parts.join(";")})${contextOf(call.frame)}`;
}

/** The function, the class of its receiver, and the options that it is given. */
export function purposeOf(callee: Obj, call: Call): string {
  const receiver = call.receiver.map((atom) => (atom.kind === "object" ? ofSource(atom) : ""));
  const keys = call.items.flat().map((atom) => (atom.kind === "given" && !atom.defaulted ? atom.key : ""));
  return `${ofSource(callee)}${receiver.join("")}(${keys.join("")})${contextOf(call.frame)}`;
}

function ofSource({ instance, node, code, born }: Obj): string {
  const source = instance?.of.node ?? node;
  return source ? `#${idOf(source)}` : code ? `n${born}` : "#";
}

function ofValue(value: Value, depth: number): string {
  const [only] = value;
  if (only && value.length === 1) return ofAtom(only, depth, true);
  const parts = new Set(value.map((atom) => ofAtom(atom, depth, false)));
  parts.delete("");
  return [...parts].sort().join("|");
}

function ofAtom(atom: Atom, depth: number, alone: boolean): string {
  const outermost = depth === DEPTH;
  switch (atom.kind) {
    case "primitive":
      return outermost && (atom.enumerated || (alone && typeof atom.value !== "number")) ? `'${atom.value}` : "";
    case "given":
      return outermost && (!atom.defaulted || atom.read.how === "copy") ? `<${atom.key}>` : "";
    case "position":
      return `@${atom.index}`;
    case "otherKey":
    case "otherValue":
      return `k${idOf(atom.kind === "otherKey" ? atom : atom.key)}`;
    case "deferred":
      return atom.value ? ofValue(atom.value, depth) : outermost && !atom.runs ? `d${idOf(atom.node)}` : "";
    case "external":
      return outermost ? atom.name : "";
    case "object":
      return outermost || atom.carries === Carries.Bag ? ofObject(atom, depth) : "";
    default:
      return "";
  }
}

function ofObject(object: Obj, depth: number): string {
  const { code, list, instance } = object;
  let text = ofSource(object);
  if (depth < DEPTH && ++nested > MAX_NESTED) return text;
  if (code?.kind === "closure") {
    const outer = depth === DEPTH ? captured(code) : [];
    return `${text}[${outer.map((value) => ofCaptured(value, depth - 1)).join()}]`;
  }
  if (list && depth && (depth === DEPTH || object.carries === Carries.Bag))
    return `[${itemsOf(list).map((item) => ofValue(item, object.carries === Carries.Bag ? depth - 1 : 0) || ofKey(item))}]`;
  if (object.carries < Carries.Bag || !depth) return text;
  const bag = isBag(object);
  if (bag && !instance) text = "";
  for (const { except } of object.views.items) text += `-${[...except].sort().join("-")};`;
  for (const [key, { items }] of object.properties) text += ofProperty(key, items, bag, depth);
  const inner = [object.promised ?? [], object.proxy?.target ?? [], instance ? [] : object.prototype].flat();
  return `{${text}${ofValue(inner, depth - 1)}}`;
}

function ofProperty(key: string, entries: readonly Entry[], inBag: boolean, depth: number): string {
  let held = "";
  let defaults = "";
  let isPinned = true;
  for (const entry of entries) {
    if (entry.kind === "written" && entry.value.some(holdsBag)) held += ofValue(entry.value, depth - 1);
    if (entry.kind === "copied" && entry.under?.node) defaults += idOf(entry.under.node);
    isPinned &&= entry.kind !== "copied" && entry.kind !== "unset";
  }
  return held ? `${key}:${held};` : !inBag ? "" : isPinned ? `${key}!` : defaults;
}

function holdsBag(atom: Atom): boolean {
  return atom.kind === "object" && atom.carries === Carries.Bag;
}

/** A closure differs by the targets, keys and bags that it has captured. */
function ofCaptured(value: Value, depth: number): string {
  if (carriedBy(value) === Carries.Bag) return ofValue(value, depth);
  const [only] = value;
  if (!only || value.length > 1) return "";
  return only.kind === "object" || only.kind === "deferred" ? (only.node ? `#${idOf(only.node)}` : "") : ofKey(value);
}

function ofKey([only, other]: Value): string {
  if (other) return "";
  if (only?.kind === "object") return only.code && only.node ? `#${idOf(only.node)}` : "";
  return only?.kind === "primitive" && typeof only.value === "string" ? `'${only.value}` : "";
}
