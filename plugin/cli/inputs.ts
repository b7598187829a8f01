// From what was typed on the command line to files that are ready for the features.
import fs from "node:fs";
import path from "node:path";
import typescript from "typescript";
import type { Context } from "../features/context";
import { Workspace } from "../features/workspace";
import type { Config } from "../source/config";
import { isDeclarationFile, isSupported, packageOf, realDisk, withSlashes } from "../source/disk";
import { MAX_FILE_SIZE } from "../source/project";
import { useTypeScript } from "../source/typescript";
import { lossIn } from "./encoding";
import { suggestion } from "./near";
import { causeOf, say, shown, UsageError } from "./output";

useTypeScript(typescript);

export const SAVE_AS = "Save it as UTF-8, or as UTF-16 with a byte-order mark.";
const EXTENSIONS = [".js", ".jsx", ".mjs", ".cjs", ".ts", ".tsx", ".mts", ".cts"];

const absolute = (given: string): string => withSlashes(path.resolve(given));

export class Inputs {
  private readonly said = new Set<string>();
  private readonly disk = realDisk();
  private readonly workspace = new Workspace({
    disk: { ...this.disk, readFile: (fileName) => this.read(fileName) },
    folder: absolute("."),
    onBrokenConfig(problem) {
      throw new UsageError(problem.replaceAll(`${absolute(".")}/`, ""));
    },
    onWrongSetting: (problem) => this.sayOnce(problem),
    onUnreadablePackages: (reason) => this.sayOnce(reason),
  });

  /** One file that was named. */
  file(given: string): Context {
    const fileName = this.source(given);
    this.workspace.use([fileName]);
    return this.contextOf(fileName);
  }

  /** A file, or what importing a package or a folder gives. */
  module(given: string): Context {
    const stat = this.disk.stat(absolute(given));
    if (stat?.directory === false) return this.file(given);
    const found = [given, absolute(given)].map((one) => this.workspace.resolve(one)).find(Boolean);
    if (found) return this.file(found);
    if (stat) throw new UsageError(`${given} is a folder with no entry point. Name a file in it.`);
    if (isSupported(given) || given.startsWith(".") || path.isAbsolute(given)) throw missing(given);
    const isInstalled = this.disk.stat(absolute(`node_modules/${given}`));
    throw new UsageError(
      isInstalled
        ? `The package ${given} has no source file as its entry point.`
        : `${given} is no file and no installed package.${near(`node_modules/${given}`)}`,
    );
  }

  /** The source files that some paths stand for. A folder stands for its config's files, or else for all in it. */
  files(paths: readonly string[]): string[] {
    const { configs } = this.workspace;
    const found = new Map<string, Config | undefined>();
    for (const given of paths) {
      const name = absolute(given);
      const stat = this.disk.stat(name);
      if (!stat) throw missing(given);
      const own = stat.directory ? configs.inFolder(name) : name.endsWith(".json") ? [configs.at(name)] : [];
      const listed = configs.withReferences(own).flatMap((one) => [...one.files].map((file) => [file, one] as const));
      const unlisted = own.length ? [] : stat.directory ? sourcesIn(name) : [this.source(given)];
      const all = [...listed, ...unlisted.map((file) => [file, configs.of(file)] as const)];
      const sources = all.filter(([file]) => !isDeclarationFile(file));
      if (!sources.length)
        throw new UsageError(`${own[0] ? `${shown(own[0].path)} lists` : `${given} holds`} no source file.`);
      for (const [file, config] of sources) {
        if ((this.disk.stat(file)?.size ?? 0) > MAX_FILE_SIZE) this.sayOnce(`${tooLarge(file)} It is left out.`);
        else if (!found.has(file)) found.set(file, config);
      }
    }
    this.workspace.use(found.keys(), (file) => found.get(file));
    return [...found.keys()].sort();
  }

  contextOf(fileName: string): Context {
    const context = this.workspace.contextOf(fileName);
    if (context && lossIn(fileName, context.file.text) !== "all") return context;
    if (context) throw new UsageError(`${shown(fileName)} is in an encoding that TypeScript cannot read. ${SAVE_AS}`);
    try {
      fs.accessSync(fileName, fs.constants.R_OK);
    } catch (error) {
      throw new UsageError(`Cannot read ${shown(fileName)}: ${causeOf(error)}.`);
    }
    throw new UsageError(tooLarge(fileName));
  }

  private source(given: string): string {
    const fileName = absolute(given);
    const stat = this.disk.stat(fileName);
    if (!stat) throw missing(given);
    if (stat.directory) throw new UsageError(`${given} is a folder. Name a file in it.`);
    if (isDeclarationFile(fileName)) throw new UsageError(`${given} holds only declarations. Name the source file.`);
    if (!isSupported(fileName)) throw new UsageError(`${given} is no source file: expected ${EXTENSIONS.join(", ")}.`);
    return fileName;
  }

  private read(fileName: string): string | undefined {
    const text = this.disk.readFile(fileName);
    if (text && !packageOf(fileName) && lossIn(fileName, text) === "some letters")
      this.sayOnce(`${shown(fileName)} is not valid UTF-8, so some of its letters are lost. ${SAVE_AS}`);
    return text;
  }

  private sayOnce(message: string): void {
    if (!this.said.has(message)) say(message);
    this.said.add(message);
  }
}

/** Packages and hidden folders are left out, as a tsconfig leaves them out. */
function sourcesIn(folder: string): string[] {
  return typescript.sys.readDirectory(folder, EXTENSIONS, undefined, ["**/*"]);
}

function tooLarge(fileName: string): string {
  return `${shown(fileName)} is larger than ${MAX_FILE_SIZE / 1e6} MB, the most that is analysed.`;
}

function missing(given: string): UsageError {
  return new UsageError(`${given} does not exist.${near(given)}`);
}

function near(given: string): string {
  try {
    return suggestion(path.basename(given), fs.readdirSync(path.dirname(given)));
  } catch {
    return "";
  }
}
