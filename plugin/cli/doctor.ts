// `ts-delegates doctor`: what a project has, how to connect an editor to it, and whether that way works.
import fs from "node:fs";
import path from "node:path";
import typescript from "typescript";
import { version } from "../../package.json";
import { readSettings } from "../features/settings";
import { findTypeScript, upFrom } from "../lsp/installed";
import { type Config, Configs } from "../source/config";
import { realDisk, treeOf, withSlashes } from "../source/disk";
import { type TS, useTypeScript } from "../source/typescript";
import { SAMPLE_OPTIONS, sampleFromPlugin, sampleFromServer } from "./doctor-sample";
import { counted, Exit, inert, print, shown, styled, UsageError } from "./output";

useTypeScript(typescript);

const NAME = "ts-delegates";
const OLDEST_TYPESCRIPT = 5;
const SERVER = "ts-delegates lsp --stdio";
/** Their own language servers answer in these files, and the command does not read them. */
const NOT_SERVED = { Svelte: ".svelte", Astro: ".astro" };

type TypeScript = ReturnType<typeof findTypeScript>;
type Row = [name: string, ...lines: string[]];

export async function doctor(given: string): Promise<number> {
  const folder = path.resolve(given);
  const stat = realDisk().stat(folder);
  if (!stat?.directory) throw new UsageError(stat ? `${given} is no folder.` : `${given} does not exist.`);
  const found = findTypeScript(folder);
  const configs = configsOf(folder);
  const others = [...new Set(configs.flatMap(pluginsOf).map(({ name }) => name))].filter((name) => name !== NAME);
  const plugAndPlay = upFrom(folder)
    .flatMap((one) => [".pnp.cjs", ".pnp.js"].map((name) => path.join(one, name)))
    .find((file) => fs.existsSync(file));

  print([`${NAME} ${version}, Node ${process.versions.node}, ${process.platform}`]);
  section("Project", [
    ["TypeScript", found ? `${found.version}, in ${shown(found.home)}` : "none in node_modules"],
    ["Configs", ...(configs.length ? configs.map(summaryOf) : ["none, so an editor's defaults apply"])],
    ["Other plugins", others.join(", ") || "none"],
    ["Plug'n'Play", plugAndPlay ? `yes, by ${shown(plugAndPlay)}` : "no"],
    ["Not served", ...notServedIn(folder)],
  ]);
  section("To connect", waysToConnect(found));

  const problems = configs.flatMap(problemsOf);
  if (plugAndPlay)
    problems.push(
      `The command and the language server cannot read the packages of Plug'n'Play, nor start its TypeScript. Set "nodeLinker: node-modules" in .yarnrc.yml.`,
    );
  if (found && parseInt(found.version) < OLDEST_TYPESCRIPT)
    problems.push(`TypeScript ${found.version} is too old: the plugin needs ${OLDEST_TYPESCRIPT}.0 or later.`);
  else section("Sample call", [await trySample(folder, found, problems)]);

  print(["", styled("bold", problems.length ? counted(problems.length, "problem") : "No problem found.")]);
  print(problems.map((problem) => `  ${inert(problem)}`));
  return problems.length ? Exit.findings : Exit.success;
}

function section(title: string, rows: Row[]): void {
  const width = Math.max(...rows.map(([name]) => name.length));
  const linesOf = ([name, ...lines]: Row): string[] =>
    lines.map((line, index) => `  ${(index ? "" : name).padEnd(width)}  ${inert(line)}`);
  print(["", styled("bold", title), ...rows.flatMap(linesOf)]);
}

/** The nearest configs at or above a folder, and those that they refer to. */
function configsOf(folder: string): Config[] {
  const configs = new Configs(realDisk(), () => undefined);
  for (const one of upFrom(folder)) {
    const own = configs.inFolder(withSlashes(one));
    if (own.length) return configs.withReferences(own);
  }
  return [];
}

function pluginsOf({ options: { plugins } }: Config): TS.PluginImport[] {
  return Array.isArray(plugins) ? (plugins as TS.PluginImport[]).filter((one) => typeof one?.name === "string") : [];
}

function summaryOf(config: Config): string {
  const entry = pluginsOf(config).some(({ name }) => name === NAME) ? `, and a plugins entry for ${NAME}` : "";
  return `${shown(config.path)}: ${config.problem ? "broken" : counted(config.files.size, "file") + entry}`;
}

function problemsOf(config: Config): string[] {
  if (config.problem) return [config.problem.replaceAll(`${withSlashes(process.cwd())}/`, "")];
  const entry = pluginsOf(config).find(({ name }) => name === NAME);
  const problems: string[] = [];
  if (!readSettings([entry], (problem) => problems.push(problem)).enable)
    problems.push(`"enable" is false, so no options show in this project.`);
  return problems.map((problem) => `${shown(config.path)}: ${problem}`);
}

function notServedIn(folder: string): string[] {
  const files = [...treeOf(realDisk(), folder)].filter(({ directory }) => !directory);
  return Object.entries(NOT_SERVED).flatMap(([kind, extension]) => {
    const { length } = files.filter((one) => one.path.endsWith(extension));
    return length ? `${counted(length, `${kind} file`)}: no options or warnings show in ${extension} files` : [];
  });
}

function waysToConnect(found: TypeScript): Row[] {
  const extension: Row = ["VS Code", "Install the extension."];
  if (found?.server) return [extension, ["Other editors", `Run \`${SERVER}\` in place of TypeScript's server.`]];
  return [
    extension,
    [
      "Other editors",
      `Run \`${SERVER} -- typescript-language-server --stdio\` in place of TypeScript's server,`,
      found
        ? `or install ${NAME} in the project and add { "name": "${NAME}" } to compilerOptions.plugins.`
        : `or install TypeScript 7 in the project and run \`${SERVER}\`.`,
    ],
  ];
}

async function trySample(folder: string, found: TypeScript, problems: string[]): Promise<Row> {
  const isPlugin = found && !found.server;
  const way = isPlugin
    ? `The plugin in tsserver ${found.version}`
    : `The language server ${found ? `in front of TypeScript ${found.version}` : "alone"}`;
  try {
    const options = isPlugin ? sampleFromPlugin(folder, found.home) : await sampleFromServer(folder);
    if (SAMPLE_OPTIONS.every((name) => options.includes(name))) return [way, `gives ${options.join(", ")}`];
    problems.push(`The sample call should get ${SAMPLE_OPTIONS.join(", ")}, and got ${options.join(", ") || "none"}.`);
  } catch (error) {
    problems.push((error as Error).message.trim());
  }
  return [way, "fails"];
}
