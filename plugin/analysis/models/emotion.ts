// Emotion 10 and 11.
import { external, SOME_STRING } from "../evaluator/domain/atoms";
import type { Model } from "./model";
import { type Dialect, filterIn, styledFunction, takingStyles } from "./styled";
import { keeping, partlyModelled } from "./wrappers";

const DIALECT: Dialect = { documented: ["theme"], consumed: ["theme"], mayForwardAs: true, leavesAsToComponents: true };

export const EMOTION: Model = {
  rows: {},
  pointsTo: { aliases: { "module:@emotion/react.jsx": "module:react.createElement" }, opaque: true },
  nameOf(specifier) {
    // These add only the `css` prop, which no component gets.
    if (/^@emotion\/react\/jsx-(dev-)?runtime$/.test(specifier)) return "module:react";
    if (/^@emotion\/(react|core)$/.test(specifier)) return "module:@emotion/react";
    return /^@emotion\/styled(\/base|-base|\/macro)?$/.test(specifier) ? "module:@emotion/styled" : undefined;
  },
  imported(run, node, name) {
    if (name === "module:react") return external(name);
    if (name === "module:@emotion/react") {
      // A function in one of these is never called with props.
      const text = [keeping(run, () => SOME_STRING)];
      return partlyModelled(run, node, { css: text, keyframes: text, jsx: external("module:react.createElement") });
    }
    const styled = styledFunction(run, (target, options, call) => [
      takingStyles(run, {
        dialect: DIALECT,
        target,
        attrs: [],
        styles: [],
        shouldForwardProp: filterIn(run, options, call),
      }),
    ]);
    return partlyModelled(run, node, { default: styled });
  },
};
