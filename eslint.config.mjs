import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

// Imports point one way: hosts → features → analysis → source. The analysis is entered by its index alone.
const above = (folder, layers, more = []) => ({
  files: [`plugin/${folder}/**`],
  rules: {
    "@typescript-eslint/no-restricted-imports": [
      "error",
      {
        patterns: [...layers.map((layer) => `**/${layer}/**`), "**/analysis/**", ...more],
        paths: [{ name: "typescript", allowTypeImports: true, message: "Use the host's `ts` from source/typescript." }],
      },
    ],
  },
});
const HOSTS = ["tsserver", "lsp", "cli", "eslint"];

export default defineConfig(
  { ignores: ["**/dist/", "**/node_modules/"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["plugin/**/*.ts", "extension/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  above("source", ["features", ...HOSTS], ["**/analysis"]),
  above("analysis", ["features", ...HOSTS]),
  above("features", HOSTS),
  above("tsserver", ["lsp", "cli", "eslint"]),
  above("eslint", ["tsserver", "lsp", "cli"]),
);
