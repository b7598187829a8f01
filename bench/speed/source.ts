// The source that one question reads in published packages, to compare with the bound on it.
import fs from "node:fs";
import path from "node:path";
import { LIMITS } from "../../plugin/analysis/budget";
import { type Disk, isSupported, realDisk } from "../../plugin/source/disk";
import { installCorpus } from "../../scripts/install";
import { analyzerOver, bagIn } from "../../test/support/analysis";
import { casesOf, CURSOR } from "../accuracy/cases";
import { percentile } from "./turns";

type Call = { name: string; file: string; source: string };

function callsOf(set: string): Call[] {
  if (set !== "defaults") return casesOf(set);
  const text = fs.readFileSync(path.join(__dirname, "../accuracy/defaults/cases.json"), "utf8");
  return (JSON.parse(text) as { module: string; make: string }[]).map(({ module, make }) => ({
    name: module,
    file: "main.cjs",
    source: `const lib = require("${module}");\n${make.replace(/\boptions\b/, `{ ${CURSOR} }`)};`,
  }));
}

/** With nothing remembered, each file that the question needs is read from the disk once. */
function charactersFor({ file, source }: Call, folder: string): number {
  const real = realDisk();
  let characters = 0;
  const readFile: Disk["readFile"] = (name) => {
    const text = real.readFile(name);
    if (isSupported(name)) characters += text?.length ?? 0;
    return text;
  };
  const main = `${folder}/${file}`;
  const analyzer = analyzerOver({ ...real, readFile }, (name) => (name === main ? source : undefined));
  bagIn(analyzer, main, source.indexOf(CURSOR));
  return characters;
}

export async function benchSource(): Promise<string[]> {
  const all = ["corpus", "readmes", "declared", "defaults"].flatMap((set) => {
    const folder = installCorpus(set, set === "defaults");
    return callsOf(set).map((call) => ({ name: call.name, characters: charactersFor(call, folder) }));
  });
  const median = percentile(
    all.map(({ characters }) => characters),
    0.5,
  );
  const largest = all.sort((a, b) => b.characters - a.characters).slice(0, 3);
  return [
    `${all.length} calls, median ${median} characters, bound ${LIMITS.source}`,
    ...largest.map(({ name, characters }) => `${name}: ${characters}`),
  ];
}
