// A module that the runtime supplies has no source. Its options are those that the project's types declare for it.
import { isBuiltin } from "node:module";
import { isBag } from "../../domain/atoms";
import type { Run } from "../../domain/run";
import type { Call } from "../../domain/values";
import { declareByType, frameFor } from "./declarations";

/** Whether a dotted name is an export of such a module. */
export function isAmbient(name: string): boolean {
  return isBuiltin(name.replace(/^(module:([^.]+))?.*/s, "node:$2"));
}

export function declareExport(run: Run, name: string, { items, node, frame }: Call): void {
  const dotted = name.slice(name.indexOf(":") + 1);
  items.forEach((item, index) => {
    if (!item.some(isBag)) return;
    const target = frameFor(dotted.split(".").at(-1) ?? dotted, node, frame);
    declareByType(run, item, { name: "optionsOfExport", about: `${dotted} ${index}` }, target);
  });
}
