/** The same names serve in VS Code, under `tsDelegates.`, in a tsconfig `plugins` entry, and over LSP. */
export const DEFAULT_SETTINGS = {
  enable: true,
  signatureHelp: true,
  completion: true,
  hover: true,
  definition: true,
  references: true,
  rename: true,
  refactors: true,
  /** Options in a signature's label before it shows only those around the active one. */
  maxOptions: 12,
  warnMisspelt: true,
  warnPinned: true,
  warnTag: true,
  warnProbablyMisspelt: true,
  warnDropped: true,
  warnWiped: true,
  warnMissing: true,
  warnLeaked: true,
  hintUnread: true,
  hintRest: true,
  hintDefaults: false,
};

export type Settings = typeof DEFAULT_SETTINGS;

/** Keys that tsserver adds to a plugin's entry. */
const HOST_KEYS = new Set(["name", "global"]);

/** Later sources win. A wrong setting is reported by name and left out, so an earlier value or the default is used. */
export function readSettings(sources: readonly unknown[], report: (problem: string) => void): Settings {
  const settings = { ...DEFAULT_SETTINGS };
  for (const source of sources) {
    if (source === undefined || source === null) continue;
    if (typeof source !== "object" || Array.isArray(source)) {
      report(`Settings must be an object, not ${JSON.stringify(source)}.`);
      continue;
    }
    for (const [name, value] of Object.entries(source)) {
      const problem = HOST_KEYS.has(name) ? undefined : problemWith(name, value);
      if (problem) report(problem);
      else if (!HOST_KEYS.has(name)) Object.assign(settings, { [name]: value });
    }
  }
  return settings;
}

function problemWith(name: string, value: unknown): string | undefined {
  if (!Object.hasOwn(DEFAULT_SETTINGS, name))
    return `Unknown setting "${name}". Known: ${Object.keys(DEFAULT_SETTINGS).join(", ")}.`;
  const fallback = DEFAULT_SETTINGS[name as keyof Settings];
  const isCount = typeof fallback === "number";
  if (isCount ? Number.isInteger(value) && (value as number) > 0 : typeof value === "boolean") return undefined;
  const wanted = isCount ? "a whole number above 0" : "true or false";
  return `Setting "${name}" must be ${wanted}, not ${JSON.stringify(value)}. Its default is ${fallback}.`;
}
