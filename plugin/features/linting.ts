// What `check` and the ESLint plugin agree on, so that they give the same findings.
import type { Code, SETTING_OF } from "./diagnostics/diagnostic";

/** Hints that point to no bug. They are reported only on request, whatever a project's settings say. */
export const ON_REQUEST: readonly (typeof SETTING_OF)[Code][] = ["hintRest", "hintDefaults"];

/** Follows the file and line from which the budget left a file unchecked. */
export const UNCHECKED = "the file took too much work, and is not checked from here on.";
