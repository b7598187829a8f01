// Reads that make no option.
import { isInPackage } from "../../../source/disk";
import { mayNameBag } from "../../../source/names";
import { isProbe, isTakenAsOption, onlyThrows } from "../../../source/purposes";
import { isAccess } from "../../../source/syntax";
import { ts, type TS } from "../../../source/typescript";
import { Findings } from "../domain/findings";
import type { Read, Written } from "../domain/values";

const BUILT_IN_MEMBERS = new Set(
  [String, Array, Function, Promise, RegExp, Map].flatMap(({ prototype }) => Object.getOwnPropertyNames(prototype)),
);

/** The keys that are read as members of any object, or of a string, an array or a function. */
export function builtInMembers(reads: ReadonlyMap<string, readonly Read[]>, isUsedAsOptions: boolean): Set<string> {
  // `value.then && value.catch` asks whether a promise came.
  const ofPromise = reads.has("then") ? ["then", "catch", "finally"] : [];
  const ofAnyObject = [...Object.getOwnPropertyNames(Object.prototype), ...ofPromise, "toJSON"].filter(
    (key) => !reads.get(key)?.some(({ node }) => isTakenAsOption(node)),
  );
  return new Set([...ofAnyObject, ...membersOfItsKind(reads, isUsedAsOptions)]);
}

function membersOfItsKind(reads: ReadonlyMap<string, readonly Read[]>, isUsedAsOptions: boolean): string[] {
  const onlyCalled = (key: string): boolean => !!reads.get(key)?.every(({ how }) => how === "call");
  const members = [...reads.keys()].filter((key) => BUILT_IN_MEMBERS.has(key));
  const called = members.filter((key) => reads.get(key)?.some(({ how }) => how === "call"));
  // `options.filter(…)` calls an option, and `value.filter(…)` is for when the value is a list.
  const isOffBag = ({ node: { parent } }: Read): boolean => !isAccess(parent) || mayNameBag(parent.expression);
  if (isUsedAsOptions)
    return members.filter(
      (key) => onlyCalled(key) && (/^(to[A-Z]|index|last|char|has)/.test(key) || !reads.get(key)?.some(isOffBag)),
    );
  const indexed = [...reads.keys()].some((key) => /^\d+$/.test(key));
  const all = members.length === reads.size && (called.length > 0 || members.includes("length"));
  return all ? members : [...called.filter(onlyCalled), ...(called.length || indexed ? ["length"] : [])];
}

/** Whether a read shows that its key is an option. */
export function isTelling(read: Read, { usesAny, pins, cut }: Findings): boolean {
  const { key, frame, node, how, indirect, fallbacks } = read;
  if (key === "" || frame.hides?.(key)) return false;
  if (how === "declared" || read.known) return true;
  if (indirect === "enumerated" && usesAny.has(node) && !fallbacks.length) return false;
  if (isInPackage(node) && isPlumbing(read, pins.get(key))) return false;
  if (cut && how === "call" && isMethodOfOther(node)) return false;
  return how === "merge" || (!onlyThrows(node) && !isProbe(node));
}

/** A package marks its own keys with an underscore, passes a ref along as `forwardedRef`, or sets them on the bag in one function for another to read. */
function isPlumbing({ key, frame, fallbacks, how }: Read, pin: Written | undefined): boolean {
  const isSet = !!pin?.name?.parent && ts.isPropertyAccessExpression(pin.name.parent) && isInPackage(pin.name);
  return (
    /^_|^forwardedRef$/.test(key) ||
    (isSet &&
      // `setMaxBounds` changes an option later.
      !pin.frame.link?.name.toLowerCase().endsWith(`set${key.toLowerCase()}`) &&
      how !== "test" &&
      !fallbacks.length &&
      pin.frame.link?.node !== frame.link?.node &&
      !pin.value.some(({ kind }) => kind === "given"))
  );
}

/** `server.on(…)` or `server.log.error(…)`. Where calls were passed over, the bag gets mixed up with other objects. */
function isMethodOfOther({ parent }: TS.Node): boolean {
  const owner = isAccess(parent) ? parent.expression : undefined;
  const name = owner && ts.isPropertyAccessExpression(owner) ? owner.name : owner;
  return !!name && ts.isIdentifier(name) && !mayNameBag(name);
}
