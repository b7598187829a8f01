// Two calls with the same fingerprint do the same to the bag, so one of them is enough.
import { idOf } from "../../../source/memo";
import { type Atom, type Call, Carries, type Entry, type Frame, type Obj, type Value } from "../../domain/values";
import { itemsOf } from "../objects/lists";
import { captured } from "./carrying";

const DEPTH = 3;
const MAX_PLAIN_KEYS = 24;
/** Members that are looked at for one call. Past that, an object is only ever the same as itself. */
const MAX_MEMBERS = 200;
let members = 0;

export function fingerprintOf(callee: Obj, call: Call): string {
  members = 0;
  const parts = [call.receiver, call.more ?? [], call.constructs ?? [], ...call.items].map((value) =>
    ofValue(value, DEPTH),
  );
  return `${ofCode(callee, DEPTH)}(${parts.join(";")})${contextOf(call.frame)}`;
}

/** What tags and published types impose on a call. */
export function contextOf(frame: Frame): string {
  const { hides, muted } = frame.below ?? frame;
  return `${hides ? idOf(hides) : ""}${muted ? "m" : ""}`;
}

function ofValue(value: Value, depth: number): string {
  members += value.length >> 1;
  if (members > MAX_MEMBERS * 2) return `v${idOf(value)}`;
  let text = "";
  for (const atom of value) text += `${ofAtom(atom, depth)}|`;
  return text;
}

function ofAtom(atom: Atom, depth: number): string {
  switch (atom.kind) {
    case "unknown":
      return atom.type ?? "?";
    case "primitive":
      return `${atom.soft ? "~" : ""}${JSON.stringify(atom.value)}`;
    case "given":
      return `<${atom.key}${atom.defaulted ? "=" : ""}${atom.read.how === "copy" ? "c" : ""}>`;
    case "position":
      return `@${atom.index}`;
    case "external":
      return atom.name;
    case "deferred":
      return atom.value ? ofValue(atom.value, depth) : `d${idOf(atom.node)}`;
    case "object":
      return ofObject(atom, depth);
    default:
      return `k${idOf(atom.kind === "otherKey" ? atom : atom.key)}`;
  }
}

function ofCode(object: Obj, depth: number): string {
  const { code } = object;
  if (code?.kind !== "closure" || !code.scope.frame.link || !depth || ++members > MAX_MEMBERS) return `#${object.born}`;
  return `f${idOf(code.node)}[${captured(code)
    .map((value) => ofValue(value, depth - 1))
    .join()}]`;
}

function ofObject(object: Obj, depth: number): string {
  if (object.code) return ofCode(object, Math.min(depth, 1));
  const large = object.carries < Carries.Bag && object.properties.size > MAX_PLAIN_KEYS;
  members += 1 + object.properties.size + (object.list ? itemsOf(object.list).length : 0);
  if (!depth || large || members > MAX_MEMBERS || object.shared || object.instance || object.proxy)
    return `#${object.born}.${object.changed ?? ""}`;
  if (object.promised) return `p${ofValue(object.promised, depth - 1)}`;
  if (object.list)
    return `[${[...itemsOf(object.list), object.list.loose ?? []].map((item) => ofValue(item, depth - 1)).join()}]`;
  let text = object.vague ? "{?" : "{";
  for (const { except } of object.views.items) text += `-${[...except].sort().join("-")};`;
  for (const [key, { items }] of object.properties)
    text += `${key}:${items.map((entry) => ofEntry(entry, depth - 1)).join()};`;
  return `${text}}${ofValue(object.prototype, depth - 1)}`;
}

function ofEntry(entry: Entry, depth: number): string {
  if (entry.kind === "written") return ofValue(entry.value, depth);
  return entry.kind === "copied" ? `c${entry.under?.node ? idOf(entry.under.node) : ""}` : entry.kind;
}
