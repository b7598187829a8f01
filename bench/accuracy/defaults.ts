// Builds real objects, and compares what their fields hold with the defaults that `show` gives. It needs no labels.
// Unlike the product, it runs the packages' code.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import vm from "node:vm";
import { installCorpus } from "../../scripts/install";
import { share } from "./members";

/** `make` is an expression that builds an object from `lib`, the module, and `options`. */
interface Maker {
  module: string;
  make: string;
}

type Scalar = string | number | boolean;
type Make = (options: object) => object;
type Shown = { name: string; default?: string; value?: string };

const CLI = path.join(__dirname, "../../dist/cli.js");
/** Options are mostly kept in the object itself, or in `this.options`. */
const DEPTH = 3;

/** The scalars in an object, by their path. Getters are not run. */
function scalarsIn(object: object, prefix = "", depth = 1): [string, Scalar][] {
  return Object.entries(Object.getOwnPropertyDescriptors(object)).flatMap(([key, { value }]): [string, Scalar][] => {
    if (/^(string|number|boolean)$/.test(typeof value)) return [[prefix + key, value as Scalar]];
    const isNested = !!value && typeof value === "object" && !Array.isArray(value) && depth < DEPTH;
    return isNested ? scalarsIn(value as object, `${prefix}${key}.`, depth + 1) : [];
  });
}

function changed(value: Scalar): Scalar {
  if (typeof value === "number") return Number.isFinite(value) ? value + 1 : 1;
  return typeof value === "string" ? `${value}x` : !value;
}

/** A key is an option if its value arrives in a field of its name. What that field holds without it is the default. */
function trueDefaults(make: Make): Map<string, Scalar[]> {
  const built = (options: object): Map<string, Scalar> => {
    try {
      return new Map(scalarsIn(make(options)));
    } catch {
      return new Map();
    }
  };
  const defaults = new Map<string, Scalar[]>();
  const second = built({});
  for (const [field, value] of built({})) {
    const key = field.replace(/^(.*\.)?_?/, "");
    // An id or a time differs between two objects.
    if (second.get(field) === value && built({ [key]: changed(value) }).get(field) === changed(value))
      defaults.set(key, [...(defaults.get(key) ?? []), value]);
  }
  return defaults;
}

function shownBy(file: string): Map<string, string | undefined> {
  const json = execFileSync(process.execPath, [CLI, "show", file, "make", "--json"], { encoding: "utf8" });
  const { parameters } = JSON.parse(json) as { parameters: { bag?: { options: Shown[] } }[] };
  return new Map(parameters[0]?.bag?.options.map((one) => [one.name, one.value ?? one.default]));
}

/** What source text comes to, unless it needs a name that a fresh context lacks. */
function evaluated(text: string): { value: unknown } | undefined {
  try {
    return { value: vm.runInNewContext(`(${text})`) as unknown };
  } catch {
    return undefined;
  }
}

/** Packages warn of the keys that are tried on them. */
function quietly<Result>(body: () => Result): Result {
  const { warn, error } = console;
  console.warn = console.error = () => {};
  try {
    return body();
  } finally {
    Object.assign(console, { warn, error });
  }
}

export function scoreDefaults(lists: boolean): void {
  const folder = installCorpus("defaults", true);
  const makers = JSON.parse(fs.readFileSync(path.join(__dirname, "defaults/cases.json"), "utf8")) as Maker[];
  const total = { keys: 0, found: 0, shown: 0, checked: 0, wrong: 0 };
  for (const [index, { module, make }] of makers.entries()) {
    const file = path.join(folder, `make-${index}.cjs`);
    fs.writeFileSync(file, `const lib = require("${module}");\nexports.make = (options) => ${make};\n`);
    const shown = shownBy(file);
    const truth = quietly(() => trueDefaults((createRequire(file)(file) as { make: Make }).make));
    const faults = { missed: [] as string[], "no default": [] as string[], wrong: [] as string[] };
    for (const [key, values] of truth) {
      const text = shown.get(key);
      const result = text === undefined ? undefined : evaluated(text);
      const real = `${key}=${JSON.stringify(values[0])}`;
      if (!shown.has(key)) faults.missed.push(key);
      else if (text === undefined) faults["no default"].push(real);
      else if (result && !values.includes(result.value as Scalar)) faults.wrong.push(`${real} (shown: ${text})`);
      if (result) total.checked++;
    }
    total.keys += truth.size;
    total.found += truth.size - faults.missed.length;
    total.shown += truth.size - faults.missed.length - faults["no default"].length;
    total.wrong += faults.wrong.length;
    if (lists) console.log(`    ${module}: ${truth.size} keys`);
    for (const [kind, keys] of lists ? Object.entries(faults) : [])
      if (keys.length) console.log(`      ${kind}: ${keys.join(" ")}`);
  }
  const { keys, found, shown, checked, wrong } = total;
  console.log(
    `  ${keys} keys: found ${share(found, keys)}, default shown ${share(shown, keys)}, wrong ${wrong} of ${checked}`,
  );
}
