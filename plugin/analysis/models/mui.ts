// MUI's `styled` and `makeStyles`. Many modules export them, so the functions behind them all are known by their text.
import { packageOf } from "../../source/disk";
import { each, isBag, isData, NOTHING, objectsIn, stringOf, UNKNOWN } from "../evaluator/domain/atoms";
import type { Run } from "../evaluator/domain/run";
import { Carries, type Obj, type Value } from "../evaluator/domain/values";
import { ignoringOthers } from "../evaluator/interpret/calls/accounting";
import type { Row } from "../evaluator/interpret/calls/calls";
import { carriedBy } from "../evaluator/interpret/calls/carrying";
import { copyOf, ownKeys } from "../evaluator/interpret/objects/copies";
import { anyItem } from "../evaluator/interpret/objects/lists";
import { get, set } from "../evaluator/interpret/objects/properties";
import { ownEntries, type Use } from "../evaluator/interpret/objects/reads";
import { type Model, under } from "./model";
import { argument } from "./objects";
import { type Dialect, everyValue, filterIn, interpolate, takingStyles } from "./styled";
import { callBack, keep, keeping, readDocumented } from "./wrappers";

const DIALECT: Dialect = {
  documented: ["sx", "theme"],
  consumed: ["ownerState", "sx", "theme"],
  mayForwardAs: true,
  partsOf: variantsOf,
};

/**
 * Each of a style's `variants` names the props that choose it, or has a function that tests them.
 * A key of the prop `ownerState` counts as a prop there.
 */
function variantsOf(run: Run, style: Obj, props: Value, use: Use): Value {
  if (!style.properties.has("variants")) return NOTHING;
  const member = (owners: Value, key: string): Value => each(owners, (owner) => run.force(get(run, [owner], key, use)));
  const variants = run.force(
    each(member([style], "variants"), (atom) => (atom.kind === "object" && atom.list ? anyItem(atom.list) : [atom])),
  );
  const tests = member(
    variants.filter(({ kind }) => kind !== "primitive"),
    "props",
  );
  const state = ownerStateIn(run, props);
  for (const test of objectsIn(tests.filter(isData))) {
    for (const key of ownKeys(test)) {
      const [entry] = ownEntries(test, key);
      const node = (entry?.kind === "written" && entry.name) || use.node;
      get(run, [...props, ...state], key, { ...use, node, how: "test" });
    }
  }
  const parts = [
    ...tests.flatMap((test) => (test.kind !== "object" || test.code ? test : test.hasUnknownKeys ? UNKNOWN : NOTHING)),
    ...objectsIn(member(objectsIn(variants), "style")),
  ];
  if (state.length) {
    const merged = copyOf(run, state, use, new Set(["theme", "ownerState"]));
    set(run, [merged], "theme", { kind: "written", value: UNKNOWN, frame: use.frame });
    set(run, [merged], "ownerState", { kind: "written", value: state, frame: use.frame });
    interpolate(run, { ...use, dialect: {} }, parts, [merged]);
  }
  return parts;
}

/** The objects that a component wrote as `ownerState`, where they lead to the bag. */
function ownerStateIn(run: Run, props: Value): Value {
  const written = objectsIn(props).flatMap((object) =>
    ownEntries(object, "ownerState").flatMap((entry) => (entry.kind === "written" ? entry.value : NOTHING)),
  );
  return carriedBy(written) === Carries.Bag ? objectsIn(run.force(written)) : NOTHING;
}

const createStyled: Row = (run, made) => {
  const settings = argument(made, 0);
  const styled = keeping(run, (call) => {
    const options = run.force(call.items[1] ?? NOTHING);
    const option = (owner: Value, key: string): Value =>
      objectsIn(owner).length
        ? get(run, owner, key, call).filter((atom) => atom.kind !== "primitive" || atom.value)
        : NOTHING;
    const slot = option(options, "slot");
    const isRoot = /^[rR]oot$/.test(stringOf(slot) ?? "");
    const ofSlot = slot.length ? option(settings, `${isRoot ? "root" : "slot"}ShouldForwardProp`) : NOTHING;
    const isNamed = option(options, "name").length > 0;
    const overrides = isNamed ? option(options, "overridesResolver") : NOTHING;
    // It chooses among the theme's styles, so only what it reads matters.
    const resolver = run.native(
      (given) => (run.call(overrides, { ...given, items: [argument(given, 0), UNKNOWN] }), [run.object()]),
    );
    return [
      takingStyles(run, {
        dialect: DIALECT,
        target: argument(call, 0),
        attrs: [],
        // A theme may give a named component styles that read any prop.
        styles: [overrides.length ? [resolver] : NOTHING, isNamed ? UNKNOWN : NOTHING],
        shouldForwardProp: filterIn(run, options, call) ?? (ofSlot.length ? ofSlot : undefined),
      }),
    ];
  });
  return [styled];
};

/** The hook behind `withStyles` too. Its source hands the props to a style sheet that it keeps between renders. */
const makeStyles = ignoringOthers((run, made) => {
  keep(run, made);
  const useStyles = run.native(({ items: [props = NOTHING], node, frame }) => {
    if (!frame.link || !props.some(isBag)) return UNKNOWN;
    readDocumented(run, props, "classes", node, frame);
    for (const atom of run.force(argument(made, 0))) {
      const source = atom.kind === "object" ? atom.node : undefined;
      // The library's own styles rest on the theme alone.
      if (/^@(mui|material-ui)\//.test((source && packageOf(source.getSourceFile().fileName)) ?? "")) continue;
      const rules = atom.kind === "object" && atom.code ? callBack(run, [atom], [UNKNOWN], node, frame) : [atom];
      interpolate(run, { node: source ?? node, frame, dialect: { partsOf: everyValue } }, rules, props);
    }
    return UNKNOWN;
  });
  return [useStyles];
});

export const MUI: Model = {
  rows: under("module:mui", { createStyled, makeStyles }),
  pointsTo: { opaque: ["module:mui."] },
  shapes: Object.entries({
    createStyled: /rootShouldForwardProp.*overridesResolver/,
    makeStyles: /getStylesCreator.*classNamePrefix/,
  }).map(([name, text]) => ({ row: `module:mui.${name}`, name, text, hasOwnMembers: true })),
};
