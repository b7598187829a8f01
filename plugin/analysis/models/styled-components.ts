// styled-components 5 and 6.
import { each, NOTHING, primitive, SOME_STRING, UNKNOWN } from "../evaluator/domain/atoms";
import type { Run } from "../evaluator/domain/run";
import type { Value } from "../evaluator/domain/values";
import { newList } from "../evaluator/interpret/objects/lists";
import { defineOwn } from "../evaluator/interpret/objects/properties";
import { majorVersion, type Model, named } from "./model";
import { argument } from "./objects";
import { type Dialect, everyValue, filterIn, type Styled, styledFunction, takingStyles } from "./styled";
import { injector, keeping, partlyModelled } from "./wrappers";

const DIALECT: Dialect = {
  documented: ["theme", "forwardedAs"],
  consumed: ["forwardedAs"],
  mayForwardAs: false,
  forwardsAs: "forwardedAs",
  isTransient: (key) => key.startsWith("$"),
  forwardsAll: (run, at) => (majorVersion(run, "styled-components", at) ?? 0) >= 6,
  partsOf: everyValue,
};

function template(run: Run, styled: Styled): Value {
  const made = takingStyles(run, styled);
  const attrs = keeping(run, (call) => template(run, { ...styled, attrs: [...styled.attrs, argument(call, 0)] }));
  const withConfig = keeping(run, (call) =>
    template(run, { ...styled, shouldForwardProp: filterIn(run, argument(call, 0), call) ?? styled.shouldForwardProp }),
  );
  defineOwn(run, made, "attrs", [attrs]);
  defineOwn(run, made, "withConfig", [withConfig]);
  return [made];
}

/** A host element's member is in lower case, and one of React Native's components is not. */
function targetOf(value: Value): Value {
  return each(value, (atom) =>
    atom.kind !== "primitive" ? [atom] : /^[A-Z]/.test(String(atom.value)) ? UNKNOWN : primitive(atom.value),
  );
}

export const STYLED_COMPONENTS: Model = {
  rows: {},
  nameOf: named("module:styled-components", /^styled-components(\/(macro|native))?$/),
  pointsTo: { opaque: true },
  imported(run, node) {
    const plain = { dialect: DIALECT, attrs: [], styles: [] };
    const styled = styledFunction(run, (target) => template(run, { ...plain, target: targetOf(target) }));
    return partlyModelled(run, node, {
      default: styled,
      styled,
      withTheme: injector(run, { name: "withTheme", injected: ["theme"], mayBeOverridden: true }),
      css: [keeping(run, (call) => [newList(run, undefined, call)])],
      keyframes: [keeping(run, () => SOME_STRING)],
      createGlobalStyle: [takingStyles(run, { ...plain, target: NOTHING })],
    });
  },
};
