// The table of widely used helpers. Everything else is followed through its own source.
import type { Obj } from "../domain/values";
import type { Row } from "../interpret/calls/calls";
import { ARRAY_ROWS, LIST_METHODS, STRING_METHODS } from "./arrays";
import { COMPILER_ROWS } from "./compilers";
import { LODASH_ROWS } from "./lodash";
import { MAP_ROWS } from "./maps";
import { NODE_ROWS } from "./node";
import { FUNCTION_METHODS, OBJECT_METHODS, OBJECT_ROWS } from "./objects";
import { PROMISE_METHODS, PROMISE_ROWS } from "./promises";
import { REACT_ROWS } from "./react";

const table = (prefix: string, rows: Record<string, Row>): [string, Row][] =>
  Object.entries(rows).map(([name, row]) => [prefix + name, row]);

const ROWS = new Map<string, Row>([
  ...[OBJECT_ROWS, ARRAY_ROWS, MAP_ROWS, PROMISE_ROWS, LODASH_ROWS, COMPILER_ROWS, REACT_ROWS, NODE_ROWS].flatMap(
    (rows) => table("", rows),
  ),
  ...table("String.prototype.", STRING_METHODS),
  ...table("Promise.prototype.", PROMISE_METHODS),
  ...table("Function.prototype.", FUNCTION_METHODS),
  ...table("Array.prototype.", LIST_METHODS),
  ...table("Object.prototype.", OBJECT_METHODS),
]);

export function rowOf(name: string): Row | undefined {
  return ROWS.get(name);
}

/** The dotted name of the built-in method that a value has under a key. */
export function builtInName(value: Obj | "string", key: string): string | undefined {
  const kind =
    value === "string"
      ? "String"
      : value.list
        ? "Array"
        : value.code
          ? "Function"
          : value.promised
            ? "Promise"
            : "Object";
  return [`${kind}.prototype.${key}`, `Object.prototype.${key}`].find((name) => ROWS.has(name));
}
