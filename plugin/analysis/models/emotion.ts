// Emotion 10 and 11.
import { external, SOME_STRING } from "../evaluator/domain/atoms";
import type { Model } from "./model";
import { type Dialect, filterIn, styledFunction, takingStyles } from "./styled";
import { keeping, partlyModelled } from "./wrappers";

const DIALECT: Dialect = { documented: ["theme"], consumed: ["theme"], mayForwardAs: true, leavesAsToComponents: true };

export const EMOTION: Model = {
  rows: {},
  imported(specifier, run, node) {
    // These add only the `css` prop, which no component gets.
    if (/^@emotion\/react\/jsx-(dev-)?runtime$/.test(specifier)) return external("module:react");
    if (/^@emotion\/(react|core)$/.test(specifier)) {
      // A function in one of these is never called with props.
      const text = [keeping(run, () => SOME_STRING)];
      return partlyModelled(run, node, { css: text, keyframes: text, jsx: external("module:react.createElement") });
    }
    if (!/^@emotion\/styled(\/base|-base|\/macro)?$/.test(specifier)) return undefined;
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
