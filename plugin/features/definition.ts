import { packageOf } from "../source/disk";
import type { Place } from "../source/syntax";
import { type Context, type Range, rangeOf } from "./context";
import { memberAt } from "./members";
import { optionAt } from "./options";
import { originOf } from "./text";
import { compilerKnows } from "./typed";

export interface Definition {
  /** A member's place is used only where the host has none. */
  about: "option" | "member";
  /** A read in the user's own files goes before the host's places. A package's build goes after its declarations. */
  isFirst: boolean;
  /** Whether the host's places stay whatever they are. For a key of a mapped type, it has only the key itself. */
  keepsHost: boolean;
  name: string;
  container: string;
  /** The key or member that was asked about. */
  range: Range;
  place: Place;
}

export function definitionAt(context: Context, position: number): Definition | undefined {
  if (!context.settings.definition) return undefined;
  const key = optionAt(context, position);
  const isFirst = !key || !packageOf(key.option.place.file);
  if (key)
    return {
      about: "option",
      isFirst,
      keepsHost: !isFirst && compilerKnows(context, key.literal, key.option),
      name: key.option.name,
      container: originOf(key.option),
      range: rangeOf(key.name),
      place: key.option.place,
    };
  const found = memberAt(context, position);
  return (
    found && {
      about: "member",
      isFirst,
      keepsHost: true,
      name: found.member.name,
      container: found.member.origin.name,
      range: rangeOf(found.name),
      place: found.member.place,
    }
  );
}
