import type { Linter, Rule } from "eslint";

declare const plugin: {
  meta: { name: string; namespace: string; version: string };
  /** One for each diagnostic code. */
  rules: Record<string, Rule.RuleModule>;
  configs: {
    /** The findings of `ts-delegates check --all`, in whichever files ESLint lints. */
    recommended: Linter.Config;
  };
};

export = plugin;
