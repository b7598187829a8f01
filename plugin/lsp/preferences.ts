import type { AttributePreferences } from "../features/attributes";

const MAX_DEPTH = 5;

/** TypeScript's own preferences in a client's settings. Each server keeps them under other sections. */
export function preferencesIn(settings: unknown, depth = 0): AttributePreferences {
  if (typeof settings !== "object" || !settings || depth > MAX_DEPTH) return {};
  const found = Object.entries(settings).map(([key, value]): AttributePreferences => {
    if (key.endsWith("jsxAttributeCompletionStyle") && ["auto", "braces", "none"].includes(value))
      return { jsxAttributeCompletionStyle: value };
    if (/(quotePreference|quoteStyle)$/.test(key) && ["auto", "double", "single"].includes(value))
      return { quotePreference: value };
    return preferencesIn(value, depth + 1);
  });
  // A client that is asked for several sections gives the most specific first.
  return Object.assign({}, ...found.reverse());
}
