// `ts-delegates types`: declaration files that list the options.
import fs from "node:fs";
import path from "node:path";
import type { Analyzer } from "../analysis";
import { Declarations, type Output, Undeclarable } from "../features/types";
import { folderOf, isDeclarationFile, packageOf, withSlashes } from "../source/disk";
import { getOrAdd } from "../source/memo";
import { ts } from "../source/typescript";
import { replaceFile } from "./encoding";
import { Inputs } from "./inputs";
import { causeOf, clearProgress, counted, Exit, inert, print, shown, showProgress, UsageError } from "./output";

/** The first line of each file tells it from one that a person wrote, and names its source. */
const HEADER = /^\/\/ Written by `ts-delegates types` from (".*")\. Changes will be lost\.\r?\n/;

export function types(paths: readonly string[], { out, check }: { out: string; check?: boolean }): number {
  if (!out) throw new UsageError("--out needs the name of a folder.");
  const folder = withSlashes(path.resolve(out));
  if (attempt("read", folder, () => fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()) === false)
    throw new UsageError(`${out} is a file. --out needs a folder.`);
  const outputs = outputsFor(paths, folder);
  const stale = outputs.filter(({ fileName, text }) => {
    const old = textOf(fileName);
    if (old !== undefined && !HEADER.test(old))
      throw new UsageError(
        `${shown(fileName)} was not written by ts-delegates, so nothing is changed. Move it, or choose another --out.`,
      );
    // Git may have changed the line ends.
    return old?.replaceAll("\r\n", "\n") !== text;
  });
  const names = new Set(outputs.map(({ fileName }) => fileName));
  const orphans = ts.sys
    .readDirectory(folder, [".ts", ".mts", ".cts"], undefined, ["**/*"])
    .filter((name) => !names.has(name) && isOrphan(name));
  if (check) {
    print([
      ...stale.map(({ fileName }) => inert(`${shown(fileName)} is ${fs.existsSync(fileName) ? "stale" : "missing"}.`)),
      ...orphans.map((fileName) => inert(`${shown(fileName)} has lost its source.`)),
    ]);
    return stale.length || orphans.length ? Exit.findings : Exit.success;
  }
  for (const { fileName, text } of stale) attempt("write", fileName, () => replaceFile(fileName, Buffer.from(text)));
  for (const fileName of orphans) attempt("remove", fileName, () => fs.rmSync(fileName));
  const removed = orphans.length ? `, ${orphans.length} removed` : "";
  print([
    inert(`${counted(outputs.length, "declaration file")} in ${shown(folder)}: ${stale.length} written${removed}.`),
  ]);
  return Exit.success;
}

function outputsFor(paths: readonly string[], folder: string): Output[] {
  const inputs = new Inputs();
  const projects = new Map<Analyzer, string[]>();
  for (const file of inputs.files(paths)) getOrAdd(projects, inputs.contextOf(file).analyzer, () => []).push(file);
  const known = new Map<string, boolean>();
  const isOutput = (name: string): boolean =>
    isDeclarationFile(name) &&
    (!packageOf(name) || name.startsWith(`${folder}/`)) &&
    getOrAdd(known, name, () => HEADER.test(ts.sys.readFile(name) ?? ""));
  try {
    const all = [...projects.values()].map(
      (files) => new Declarations(inputs.contextOf(files[0] ?? ""), files, isOutput),
    );
    const sources = all.flatMap((one) => one.sources);
    const stated = [...projects.keys()].flatMap(({ project }) => project.host.compilerOptions().rootDir ?? []);
    const root = commonFolder([...stated, ...sources.map(folderOf)]);
    let done = 0;
    const onFile = (source: string): void => showProgress(`Reading ${++done} of ${sources.length}: ${shown(source)}`);
    const outputs = new Map<string, Output>();
    for (const output of all.flatMap((one) => one.write(root, folder, onFile))) {
      const { source, fileName, text } = output;
      const rival = outputs.get(fileName)?.source;
      if (rival && rival !== source)
        throw new UsageError(`${shown(rival)} and ${shown(source)} would both be declared in ${shown(fileName)}.`);
      // Two projects may hold the same file.
      if (!rival) outputs.set(fileName, { ...output, text: headerOf(output) + text });
    }
    return [...outputs.values()];
  } catch (error) {
    if (!(error instanceof Undeclarable)) throw error;
    throw new UsageError(error.message.replaceAll(`${withSlashes(process.cwd())}/`, ""));
  } finally {
    clearProgress();
  }
}

function commonFolder(folders: readonly string[]): string {
  return folders.reduce((common, folder) => {
    while (!`${folder}/`.startsWith(`${common}/`) && folderOf(common) !== common) common = folderOf(common);
    return common;
  });
}

function headerOf({ source, fileName }: Output): string {
  const name = JSON.stringify(withSlashes(path.relative(folderOf(fileName), source)));
  const line = name.replace(/[\u2028\u2029]/g, (end) => `\\u${end.charCodeAt(0).toString(16)}`);
  return `// Written by \`ts-delegates types\` from ${line}. Changes will be lost.\n`;
}

/** A file of ours whose source is gone. One whose source was only not named this time stays. */
function isOrphan(fileName: string): boolean {
  const name = isDeclarationFile(fileName) && HEADER.exec(textOf(fileName) ?? "")?.[1];
  try {
    return !!name && !fs.existsSync(path.resolve(folderOf(fileName), JSON.parse(name) as string));
  } catch {
    return false;
  }
}

function textOf(fileName: string): string | undefined {
  return attempt("read", fileName, () =>
    fs.lstatSync(fileName, { throwIfNoEntry: false })
      ? fs.readFileSync(fileName, "utf8").replace(/^\uFEFF/, "")
      : undefined,
  );
}

function attempt<Result>(verb: string, fileName: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw new UsageError(`Cannot ${verb} ${shown(fileName)}: ${causeOf(error)}.`);
  }
}
