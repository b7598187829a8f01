// MUI's `styled` and `makeStyles`. Many modules export them, so the functions behind them all are known by their text.
import { packageOf } from "../../source/disk";
import { each, isBag, NOTHING, objectsIn, stringOf, UNKNOWN } from "../evaluator/domain/atoms";
import type { Value } from "../evaluator/domain/values";
import type { Row } from "../evaluator/interpret/calls/calls";
import { ownKeys } from "../evaluator/interpret/objects/copies";
import { anyItem } from "../evaluator/interpret/objects/lists";
import { get } from "../evaluator/interpret/objects/properties";
import { ownEntries } from "../evaluator/interpret/objects/reads";
import { type Model, under } from "./model";
import { argument } from "./objects";
import { type Dialect, everyValue, filterIn, interpolate, takingStyles } from "./styled";
import { callBack, keep, keeping, readDocumented } from "./wrappers";

const DIALECT: Dialect = {
  documented: ["sx", "theme"],
  consumed: ["ownerState", "sx", "theme"],
  mayForwardAs: true,
  // Each of a style's `variants` names the props that choose it, or has a function that tests them.
  partsOf(run, style, props, use) {
    const lists = style.properties.has("variants") ? objectsIn(get(run, [style], "variants", use)) : [];
    const variants = objectsIn(each(lists, ({ list }) => (list ? anyItem(list) : NOTHING)));
    const tests = objectsIn(each(variants, (variant) => get(run, [variant], "props", use)));
    for (const test of tests.filter(({ code }) => !code)) {
      for (const key of ownKeys(test)) {
        const [entry] = ownEntries(test, key);
        get(run, props, key, { ...use, node: (entry?.kind === "written" && entry.name) || use.node, how: "test" });
      }
    }
    return [...tests, ...each(variants, (variant) => objectsIn(get(run, [variant], "style", use)))];
  },
};

const createStyled: Row = (run, made) => [
  keeping(run, (call) => {
    const options = run.force(call.items[1] ?? NOTHING);
    const option = (owner: Value, key: string): Value =>
      objectsIn(owner).length
        ? get(run, owner, key, call).filter((atom) => atom.kind !== "primitive" || atom.value)
        : NOTHING;
    const slot = option(options, "slot");
    const isRoot = /^[rR]oot$/.test(stringOf(slot) ?? "");
    const ofSlot = slot.length ? option(argument(made, 0), `${isRoot ? "root" : "slot"}ShouldForwardProp`) : NOTHING;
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
  }),
];

/** The hook behind `withStyles` too. Its source hands the props to a style sheet that it keeps between renders. */
const makeStyles: Row = (run, made) => {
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
};

export const MUI: Model = {
  rows: under("module:mui", { createStyled, makeStyles }),
  shapes: Object.entries({
    createStyled: /rootShouldForwardProp.*overridesResolver/,
    makeStyles: /getStylesCreator.*classNamePrefix/,
  }).map(([name, text]) => ({ row: `module:mui.${name}`, name, text, hasOwnMembers: true })),
};
