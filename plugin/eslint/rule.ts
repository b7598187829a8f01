// The rule for one code. All rules share one analysis of a file, and each reports its own part.
import type { Rule, SourceCode } from "eslint";
import { CODES } from "../features/diagnostics";
import type { Code } from "../features/diagnostics/diagnostic";
import { lint, type Problem } from "./lint";

const DESCRIPTIONS: Record<Code, string> = {
  [CODES.misspelt]: "Disallow a key that nothing reads and that is close to an option's name",
  [CODES.pinned]: "Disallow a key that is overwritten on every path",
  [CODES.tag]: "Disallow a `@delegates` target or name that does not exist",
  [CODES.forwardedRest]: "Disallow a rest that forwards options which its type does not state",
  [CODES.repeatedDefault]: "Disallow a default that repeats its target's",
  [CODES.driftedDefault]: "Disallow a default that has drifted from its target's",
  [CODES.probablyMisspelt]: "Disallow a key of an open bag that is close to an option's name and is named nowhere else",
  [CODES.dropped]: "Disallow a key that a wrapper accepts and does not pass on to a target that takes it",
  [CODES.unread]: "Disallow a key that nothing reads",
  [CODES.wiped]: "Disallow forwarding an `undefined` that replaces the target's merged default",
  [CODES.missing]: "Disallow a call that leaves out a key which its target cannot do without",
  [CODES.leaked]: "Disallow a component's own prop that also reaches a host element",
};

/** The files that are being linted: the codes whose rules are on, and the problems once a rule has asked. */
const passes = new WeakMap<SourceCode, { codes: Set<Code>; problems?: Problem[] }>();

export function ruleFor(code: Code, recommended: boolean): Rule.RuleModule {
  return {
    meta: {
      type: recommended ? "problem" : "suggestion",
      docs: { description: DESCRIPTIONS[code], recommended },
      // Most fixes change what the program does, so `--fix` applies none.
      hasSuggestions: true,
      schema: [],
      messages: { [code]: "{{ message }}" },
    },
    create(context) {
      const { sourceCode } = context;
      // ESLint creates all of a file's rules before it calls a listener of any.
      const pass = passes.get(sourceCode) ?? { codes: new Set<Code>() };
      passes.set(sourceCode, pass);
      pass.codes.add(code);
      return {
        Program() {
          // A caller may have ESLint lint the same parsed text again, with other rules.
          passes.delete(sourceCode);
          pass.problems ??= lint(context, pass.codes);
          for (const { start, end, message, fixes } of pass.problems.filter((one) => one.code === code))
            context.report({
              loc: { start: sourceCode.getLocFromIndex(start), end: sourceCode.getLocFromIndex(end) },
              messageId: String(code),
              data: { message },
              suggest: fixes.map(({ title, edits }) => ({
                desc: title,
                fix: (fixer) => edits.map((edit) => fixer.replaceTextRange([edit.start, edit.end], edit.text)),
              })),
            });
        },
      };
    },
  };
}
