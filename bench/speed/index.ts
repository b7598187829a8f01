// `npm run bench [-- PART…]`. Times are in milliseconds, and every ratio is the plugin's figure over stock's.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { LIFETIME } from "../../plugin/tsserver/background/thread";
import { installCorpus } from "../../scripts/install";
import { bagAt } from "../../test/support/analysis";
import { casesOf, CURSOR } from "../accuracy/cases";
import { benchApplications } from "./applications";
import { benchChains } from "./chains";
import { benchCheck } from "./check";
import type { Desk, Document } from "./desk";
import { EXTREMES } from "./extremes";
import { benchLsp } from "./lsp";
import { generate, MAIN, type Shape } from "./projects";
import { benchScaling } from "./scaling";
import { benchSource } from "./source";
import { linesOf, type Measure, medians, trials } from "./trials";

/** Fresh sets of servers that each figure pools. */
const SETS = Number(process.env.SETS ?? 3);
const ROUNDS = 40;
const USUAL: Shape = { files: 500, depth: 5, options: 20 };
const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "ts-delegates-bench-")));
process.once("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));

function project(shape: Partial<Shape> = {}): Document {
  const whole = { ...USUAL, ...shape };
  const folder = path.join(scratch, Object.values(whole).join("-"));
  if (!fs.existsSync(folder)) generate(folder, whole);
  return { folder, name: "main.js", text: MAIN };
}

/** A call site of the corpus, with a call that takes no options and a place to type. */
function corpusSite(name: string): Document & { option: string } {
  const spec = casesOf("corpus").find((one) => one.name === name);
  if (!spec?.offers[0]) throw new Error(`The corpus has no call site "${name}".`);
  const text = `${spec.source.replace(CURSOR, "$$0")}\nMath.max(1, $1);\nconst typed = 1$2;\n`;
  return { folder: installCorpus(), name: spec.file, text, option: spec.offers[0] };
}

const editing = (option: string) => async (measure: Measure) => {
  await measure("opening the project", (desk) => desk.open());
  await measure("", (desk) => desk.diagnose().then(() => desk.complete("$0", option)));
  // If a worker was needed for that answer, it now lives and holds all that it parsed.
  await measure("heap, after the first answer (MB)", (desk) => desk.memory());
  await measure("keystroke, no options", (desk) => desk.keystroke("$1"), ROUNDS);
  await measure("keystroke, delegating call", (desk) => desk.keystroke("$0", option), ROUNDS);
  await measure("diagnostics after an edit", (desk) => desk.type("$2", "0").then(() => desk.diagnose()), ROUNDS);
  await measure("heap, while working (MB)", (desk) => desk.memory());
  await measure("resident, while working (MB)", (desk) => desk.memory("rss"));
  await setTimeout(LIFETIME * 1.5);
  await measure("heap, at rest (MB)", (desk) => desk.memory());
};

function titled(title: string, lines: string[]): string[] {
  return [title, ...lines.map((line) => `  ${line}`)];
}

async function projects(): Promise<string[]> {
  const lines: string[] = [];
  for (const files of [500, 5_000])
    lines.push(...titled(`${files} files`, linesOf(await trials(project({ files }), SETS, editing("option0")))));
  return lines;
}

async function corpus(): Promise<string[]> {
  const lines: string[] = [];
  for (const site of ["pacote/manifest", "ws/WebSocket", "@observablehq/plot/line"]) {
    const document = corpusSite(site);
    lines.push(...titled(site, linesOf(await trials(document, SETS, editing(document.option)))));
  }
  return lines;
}

/** From opening the file to the first list, and the request alone. */
async function firstAnswer(document: Document, option: string, sets: number): ReturnType<typeof trials> {
  return trials(document, sets, async (measure) => {
    const alone = new Map<Desk, number>();
    await measure("opening the file, and the first answer", async (desk) => {
      await desk.open();
      const start = performance.now();
      await desk.complete("$0", option);
      alone.set(desk, performance.now() - start);
    });
    await measure("the first answer alone", async (desk) => alone.get(desk));
  });
}

/** The evaluator's steps for the whole first answer, which are the same on every machine. */
async function steps(): Promise<string[]> {
  return Object.entries({ corpus: "pacote/manifest", declared: "axios" }).flatMap(([set, wanted]) =>
    casesOf(set)
      .filter(({ name }) => name === wanted)
      .map(({ name, file, source }) => {
        const bag = bagAt({ [file]: source.replace(CURSOR, "$$0") }, installCorpus(set));
        return `${name}: ${bag.steps} steps for ${bag.options.length} options`;
      }),
  );
}

/** A call into a large package: the first time, and after ordinary edits. */
async function first(): Promise<string[]> {
  const call = (mark: string): string => `pacote.manifest("a${mark && "$2"}", { ${mark || "$1"} });`;
  const document = {
    folder: installCorpus(),
    name: "main.js",
    text: `const pacote = require("pacote");\n${call("$0")}\n${call("")}`,
  };
  const figures = await trials(document, SETS * 2, async (measure) => {
    const slowest = new Map<Desk, number>();
    await measure("", (desk) => desk.open().then(() => desk.write("other.js", "")));
    await measure("the whole first answer", async (desk) => void slowest.set(desk, await desk.slowestReply("$0")));
    await measure("its slowest reply", async (desk) => slowest.get(desk));
    await measure("after a change to another argument", (desk) =>
      desk.type("$2", "b").then(() => desk.complete("$0", "cache")),
    );
    await measure("after a change to another file", (desk) =>
      desk.write("other.js", "1;").then(() => desk.complete("$0", "cache")),
    );
    await measure("at a second call", (desk) => desk.complete("$1", "cache"));
  });
  return linesOf(figures);
}

async function memory(): Promise<string[]> {
  const figures = await trials(project(), 1, async (measure) => {
    await measure("", (desk) => desk.open());
    for (let edits = 500; edits <= 2_000; edits += 500) {
      await measure("", async (desk) => {
        for (let edit = 0; edit < 500; edit++) await desk.keystroke("$0", "option0");
        await desk.diagnose();
      });
      await measure(`heap after ${edits} edits (MB)`, (desk) => desk.memory());
    }
  });
  return linesOf(figures);
}

async function extremes(): Promise<string[]> {
  const lines: string[] = [];
  for (const [title, make] of Object.entries(EXTREMES)) {
    const folder = fs.mkdtempSync(path.join(scratch, "extreme-"));
    const { "main.js": text = "", ...others } = make();
    for (const [name, source] of Object.entries(others)) {
      fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      fs.writeFileSync(path.join(folder, name), source);
    }
    const figures = await firstAnswer({ folder, name: "main.js", text }, "first", SETS);
    const [stock = NaN, ours = NaN] = medians(figures, "the first answer alone");
    lines.push(`${title}: ${stock.toFixed(0)} → ${ours.toFixed(0)} (${(ours - stock).toFixed(0)} added)`);
  }
  return lines;
}

const PARTS: Record<string, () => Promise<string[]>> = {
  applications: benchApplications,
  projects,
  corpus,
  first,
  steps,
  source: benchSource,
  memory,
  scaling: () => benchScaling(scratch, SETS),
  extremes,
  chains: () => benchChains(path.join(scratch, "chains")),
  lsp: benchLsp,
  check: () => benchCheck(project().folder),
};

async function main(names: string[]): Promise<void> {
  const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown) {
    console.error(`No part is called "${unknown}". The parts are ${Object.keys(PARTS).join(", ")}.`);
    process.exit(2);
  }
  console.log(`Node ${process.version}, ${os.availableParallelism()} cores, ${os.cpus()[0]?.model}`);
  for (const [name, part] of Object.entries(PARTS))
    if (!names.length || names.includes(name)) console.log(titled(`\n${name}`, await part()).join("\n"));
}

void main(process.argv.slice(2));
