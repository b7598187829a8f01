// cva and tailwind-variants. A table of variants is a schema of the props that choose among its classes.
import { isBag, primitive, SOME_STRING, UNKNOWN } from "../evaluator/domain/atoms";
import type { Run } from "../evaluator/domain/run";
import type { Call, Obj, Value } from "../evaluator/domain/values";
import { ignoringOthers } from "../evaluator/interpret/calls/accounting";
import { newList } from "../evaluator/interpret/objects/lists";
import { defineOwn } from "../evaluator/interpret/objects/properties";
import type { Model } from "./model";
import { argument } from "./objects";
import { Argument } from "./schemas/arguments";
import { parse } from "./schemas/parse";
import { ANY, type Field, type Fill, type Schema, UNSHOWN } from "./schemas/schema";
import { byItsType, calledAs, frameOfMade, keep, partlyModelled, readDocumented } from "./wrappers";

const KNOWN = ["base", "variants", "defaultVariants", "compoundVariants", "compoundSlots", "slots", "extend"];
/** The keys of a compound variant that are no props. */
const CLASSES = ["class", "className", "slots"];

/** The tables of each function that was made, those that it extends first. `undefined` is one that we cannot read. */
const TABLES = new WeakMap<Obj, (Argument | undefined)[]>();

function tablesOf(table: Argument): (Argument | undefined)[] {
  const parent = table.member("extend");
  const parents = parent.isMissing ? [] : (parent.items ?? [parent]);
  return [...parents.flatMap(({ object }) => (object && TABLES.get(object)) ?? [undefined]), table];
}

function typesOf(names: readonly string[]): string[] {
  const typeOf = (name: string): string =>
    /^(true|false)$/.test(name) ? "boolean" : /^(0|[1-9]\d*)$/.test(name) ? name : JSON.stringify(name);
  return [...new Set(names.map(typeOf))];
}

function schemaOf(all: readonly (Argument | undefined)[], withDefaults: boolean): Schema {
  const tables = all.filter((table) => !!table);
  const members = (key: string): Argument[] => tables.map((table) => table.member(key));
  const compounds = [...members("compoundVariants"), ...members("compoundSlots")].filter((one) => !one.isMissing);
  const conditions = compounds.flatMap(({ items }) => items ?? []);
  const [variants, defaults] = [members("variants"), members("defaultVariants")];
  const isExtended = tables.length < all.length;

  const field = (key: string): Schema => {
    const choices = variants.filter(({ keys }) => keys.includes(key)).map((one) => one.member(key));
    const isListed = choices.length > 0 && !isExtended && choices.every(({ isWhole }) => isWhole);
    const last = defaults.findLast((one) => !one.isWhole || one.keys.includes(key));
    const stated = last?.keys.includes(key) ? last.member(key).literalFill : last || isExtended ? UNSHOWN : undefined;
    const fill: Fill | undefined = withDefaults ? stated : UNSHOWN;
    return { ...ANY, fill, types: isListed ? typesOf(choices.flatMap(({ keys }) => keys)) : undefined };
  };
  const fields = new Map<string, Field>();
  for (const owner of [...variants.toReversed(), ...conditions]) {
    for (const [key, { name }] of owner.shape().fields ?? []) {
      const isProp = variants.includes(owner) || !CLASSES.includes(key);
      if (isProp && !fields.has(key)) fields.set(key, { name, schema: () => field(key) });
    }
  }
  const isWhole =
    [...tables, ...variants, ...conditions].every((one) => one.isWhole) &&
    compounds.every(({ items }) => items) &&
    tables.every(({ keys }) => keys.every((key) => KNOWN.includes(key)));
  return { fields, keepsOthers: false, isOpen: isExtended || !isWhole };
}

/** The function that a table makes. With slots it gives a function for each, and those take props too. */
function variantsOf(run: Run, made: Call, index: number): Value {
  const own = Argument.at(run, made, index);
  if (made.items.some((item) => item.some(isBag))) return byItsType(run, made);
  keep(run, made);
  const tables = tablesOf(own);
  const choose = (call: Call, withDefaults: boolean): void => {
    const input = argument(call, 0);
    const frame = frameOfMade(made.node, calledAs(call) ?? "variants", call.frame);
    const parsing = { run, node: call.node, frame, input, depth: 0 };
    parse(schemaOf(tables, withDefaults), input, parsing);
    for (const key of ["class", "className"]) {
      const classes = readDocumented(run, input, key, made.node, frame);
      for (const atom of classes) if (atom.kind === "given") atom.read.needsNoDefault = true;
      run.escape(
        classes.filter(({ kind }) => kind !== "given"),
        frame,
      );
    }
  };
  const slots = tables.flatMap((table) => table?.member("slots") ?? []).filter(({ isMissing }) => !isMissing);
  const look = run.native((outer) =>
    ignoringOthers((_, call) => {
      if (run.positional) return byItsType(run, call);
      choose(call, true);
      if (!slots.length) return tables.includes(undefined) ? UNKNOWN : SOME_STRING;
      // What the first call chose stands where a slot's call leaves a key out.
      const { isMissing } = Argument.at(run, call, 0);
      const slot = run.native((later) => (choose(later, isMissing), SOME_STRING));
      const result = Object.assign(run.object(), { hasUnknownKeys: true });
      for (const key of ["base", ...slots.flatMap(({ keys }) => keys)]) defineOwn(run, result, key, [slot]);
      return [result];
    })(run, outer),
  );
  look.hasUnknownKeys = true;
  const variants = tables.map((table) => table?.member("variants"));
  const items = [...new Set(variants.flatMap((one) => one?.keys ?? []))].map((key) => primitive(key));
  const more = variants.every((one) => one?.isWhole) ? undefined : SOME_STRING;
  defineOwn(run, look, "variantKeys", [newList(run, undefined, { items, more })]);
  TABLES.set(look, tables);
  return [look];
}

export const VARIANTS: Model = {
  rows: {},
  pointsTo: { opaque: true },
  nameOf: (specifier) =>
    /^(class-variance-authority|tailwind-variants(\/lite)?)$/.test(specifier) ? `module:${specifier}` : undefined,
  imported(run, node) {
    const making = (index: number): Value => [
      run.native((call) => ignoringOthers((_, made) => variantsOf(run, made, index))(run, call)),
    ];
    if (node.text === "class-variance-authority") return partlyModelled(run, node, { cva: making(1) });
    const tv = making(0);
    const createTV = run.native((call) => ignoringOthers(() => (keep(run, call), tv))(run, call));
    return partlyModelled(run, node, { tv, createTV: [createTV] });
  },
};
