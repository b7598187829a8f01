// `ts-delegates/eslint`: the diagnostics as rules for a flat config.
import type { Linter } from "eslint";
// eslint-disable-next-line @typescript-eslint/no-restricted-imports -- ESLint has no TypeScript to give.
import typescript from "typescript";
import { name, version } from "../../package.json";
import { CODES, SETTING_OF } from "../features/diagnostics";
import { levelOf } from "../features/diagnostics/diagnostic";
import { ON_REQUEST } from "../features/linting";
import { DEFAULT_SETTINGS } from "../features/settings";
import { useTypeScript } from "../source/typescript";
import { ruleFor } from "./rule";
import type Plugin from "./types";

useTypeScript(typescript);

const NAMED = Object.entries(CODES).map(([key, code]) => ({
  rule: key.replace(/[A-Z]/g, "-$&").toLowerCase(),
  code,
  isRecommended: DEFAULT_SETTINGS[SETTING_OF[code]] && !ON_REQUEST.includes(SETTING_OF[code]),
}));

const recommended: Linter.Config = {
  name: `${name}/recommended`,
  rules: Object.fromEntries(
    NAMED.filter(({ isRecommended }) => isRecommended).map(({ rule, code }) => [
      `${name}/${rule}`,
      levelOf(code) === "warning" ? "error" : "warn",
    ]),
  ),
};

const plugin: typeof Plugin = {
  meta: { name, namespace: name, version },
  rules: Object.fromEntries(NAMED.map(({ rule, code, isRecommended }) => [rule, ruleFor(code, isRecommended)])),
  configs: { recommended },
};
recommended.plugins = { [name]: plugin };

// `require` and a default import both get this very object: ESLint refuses two plugins under one name.
module.exports = plugin;
