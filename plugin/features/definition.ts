import type { Place } from "../source/syntax";
import { type Context, type Range, rangeOf } from "./context";
import { memberAt } from "./members";
import { optionAt } from "./sites";
import { originOf } from "./text";

export interface Definition {
  /** An option's place goes before the host's. A member's is used only where the host has none. */
  about: "option" | "member";
  name: string;
  container: string;
  /** The key or member that was asked about. */
  range: Range;
  place: Place;
}

export function definitionAt(context: Context, position: number): Definition | undefined {
  if (!context.settings.definition) return undefined;
  const key = optionAt(context, position);
  if (key)
    return {
      about: "option",
      name: key.option.name,
      container: originOf(key.option),
      range: rangeOf(key.name),
      place: key.option.place,
    };
  const found = memberAt(context, position);
  return (
    found && {
      about: "member",
      name: found.member.name,
      container: found.member.origin.name,
      range: rangeOf(found.name),
      place: found.member.place,
    }
  );
}
