// Scores completion at call sites of published packages, in a real tsserver, without and with the plugin.
// `npm run bench:accuracy -- [SET…] --list` also prints each name that is missed, wrong or in no list.
import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import type ts from "typescript";
import { installCorpus } from "../../scripts/install";
import { locate, Server, type ServerOptions, WITH_PLUGIN } from "../../scripts/tsserver";
import { scoreApplications } from "./applications";
import { type Case, casesOf, CURSOR, SETS } from "./cases";
import { scoreDeclared } from "./declared";
import { scoreDefaults } from "./defaults";
import { membersAt, share } from "./members";
import { scoreTyped } from "./typed";

interface Score {
  spec: Case;
  missed: string[];
  wrong: string[];
  unlisted: string[];
  noDefault: string[];
}

const { values: flags, positionals } = parseArgs({ allowPositionals: true, options: { list: { type: "boolean" } } });

const squeezed = (source: string): string => source.replace(/\s+/g, "").replaceAll("'", '"');

async function score(server: Server, folder: string, spec: Case): Promise<Score> {
  const file = path.join(folder, spec.file);
  const at = locate(file, spec.source, spec.source.indexOf(CURSOR));
  const entries = await membersAt(server, folder, file, spec.source.replace(CURSOR, ""), spec.source.indexOf(CURSOR));
  const noDefault: string[] = [];
  for (const [key, value] of Object.entries(spec.defaults)) {
    const { name, source, data } = entries.get(key) ?? {};
    const request = { ...at, entryNames: [{ name, source, data }] };
    const details = name ? await server.request<ts.CompletionEntryDetails[]>("completionEntryDetails", request) : [];
    const label = details?.[0]?.displayParts.map(({ text }) => text).join("") ?? "";
    if (!squeezed(label).endsWith(`=${squeezed(value)}`)) noDefault.push(key);
  }
  await server.request("updateOpen", { closedFiles: [file] });
  const listed = new Set([...spec.offers, ...spec.never, ...spec.unscored]);
  return {
    spec,
    missed: spec.offers.filter((name) => !entries.has(name)),
    wrong: spec.never.filter((name) => entries.has(name)),
    unlisted: [...entries.keys()].filter((name) => !listed.has(name)),
    noDefault,
  };
}

function summary(scores: readonly Score[]): string {
  const sum = (count: (one: Score) => number): number => scores.reduce((total, one) => total + count(one), 0);
  const never = sum(({ spec }) => spec.never.length);
  const wrong = sum((one) => one.wrong.length);
  const defaults = sum(({ spec }) => Object.keys(spec.defaults).length);
  const shown = defaults - sum(({ noDefault }) => noDefault.length);
  const found = sum(({ spec, missed }) => 1 - missed.length / spec.offers.length);
  return [
    `found ${share(found, scores.length)}`,
    ...(never ? [`wrong ${share(wrong, never)} (${wrong} of ${never})`] : []),
    `defaults ${share(shown, defaults)} (${shown} of ${defaults})`,
    `${sum(({ unlisted }) => unlisted.length)} unlisted`,
  ].join(", ");
}

async function scoreAll(set: string, options: ServerOptions): Promise<Score[]> {
  const folder = fs.realpathSync(installCorpus(set));
  const server = await Server.start(options);
  try {
    const scores: Score[] = [];
    for (const spec of casesOf(set)) scores.push(await score(server, folder, spec));
    return scores;
  } finally {
    server.stop();
  }
}

async function scoreLabelled(set: string): Promise<void> {
  console.log(`  stock         ${summary(await scoreAll(set, {}))}`);
  const scores = await scoreAll(set, WITH_PLUGIN);
  console.log(`  ts-delegates  ${summary(scores)}`);
  for (const { spec, ...faults } of flags.list ? scores : [])
    for (const [kind, names] of Object.entries(faults))
      if (names.length) console.log(`    ${spec.name}, ${kind}: ${names.join(" ")}`);
}

const PARTS: Record<string, () => Promise<void> | void> = {
  ...Object.fromEntries(SETS.map((set) => [set, () => scoreLabelled(set)])),
  declared: () => scoreDeclared(!!flags.list),
  defaults: () => scoreDefaults(!!flags.list),
  applications: () => scoreApplications(!!flags.list),
  typed: () => scoreTyped(!!flags.list),
};

async function main(): Promise<void> {
  for (const name of positionals.length ? positionals : Object.keys(PARTS)) {
    const part = Object.hasOwn(PARTS, name) && PARTS[name];
    if (!part) {
      console.error(`No set is called "${name}". The sets are ${Object.keys(PARTS).join(", ")}.`);
      process.exit(2);
    }
    console.log(name);
    await part();
  }
}

void main();
