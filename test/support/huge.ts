/** Holds TypeScript and a small project, and no more. */
export const SMALL_HEAP = "--max-old-space-size=100";

/** A module that may be read for its size, and whose syntax tree takes more than that heap. */
export const HUGE = `exports.go = ({ far }) => far; exports.make = () => exports.go;\n${"a;".repeat(900_000)}`;
