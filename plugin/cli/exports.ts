// The names that a module offers.
import type { Export } from "../analysis";
import type { Context } from "../features/context";
import { typed } from "../features/typed";
import type { Entry } from "./entry";

/** Parts of a dotted name that are looked into, as in `api.Client.request`. */
const MAX_DEPTH = 3;

/** The function or class under a dotted name. With no name, it is the module itself. */
export function exportAt(context: Context, names: readonly string[], kind?: Export["kind"]): Entry | undefined {
  const { analyzer, file } = context;
  kind ??= analyzer.exports(file, names).kind;
  if (kind !== "function" && kind !== "class") return undefined;
  const subject = { module: file, names };
  const signature = analyzer.signature(subject, "all");
  return {
    name: names.join(".") || (signature?.name ?? "default"),
    kind,
    subject,
    signature: signature && typed(context, signature),
  };
}

/** Every export, with the functions and classes inside it. A member whose name starts with `_` is private. */
export function exportsOf(context: Context): Entry[] {
  const entries: Entry[] = [];
  const seen = new Set<string>();
  const visit = (names: readonly string[], known?: Export["kind"]): void => {
    const entry = exportAt(context, names, known);
    const place = entry?.signature && JSON.stringify([entry.kind, entry.signature.place]);
    // Such as `module.exports.default = module.exports`. Functions that one factory makes share a place too.
    const isAlias = !!place && seen.has(place) && names.at(-1) === "default";
    const count = entries.length;
    if (entry && !isAlias) entries.push(entry);
    if (known !== "other" && names.length < MAX_DEPTH && !(place && seen.has(place))) {
      if (place) seen.add(place);
      const isInside = names.length > 0 || !!entry;
      for (const { name, kind } of context.analyzer.exports(context.file, names).members) {
        const isHidden = isInside ? /^(_|constructor$|prototype$)/.test(name) : name === "__esModule";
        if (!isHidden && (kind !== "other" || !isInside)) visit([...names, name], kind);
      }
    }
    if (names.length === 1 && !entry && count === entries.length) entries.push({ name: names.join(), kind: "value" });
  };
  visit([]);
  return entries;
}
