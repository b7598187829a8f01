// Asks two real tsservers, one with the plugin, about one place: `npm start [-- FILE:LINE:COLUMN]`.
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { isSupported } from "../plugin/source/disk";
import { SOURCE, textOf } from "../plugin/tsserver/parts";
import { locate, ROOT, Server, type ServerOptions, WITH_PLUGIN } from "./tsserver";

type Location = ts.server.protocol.FileLocationRequestArgs;

const USAGE = "Usage: npm start [-- FILE:LINE:COLUMN]";
/** Outside a literal, TypeScript lists a thousand globals. */
const MAX_HOST_ENTRIES = 10;
/** npm runs a script in the package's folder, and says here where it was called. */
const CALLED_IN = process.env.INIT_CWD ?? process.cwd();

class UsageError extends Error {}

function example(): Location {
  const file = path.join(ROOT, "examples/main.js");
  const text = fs.readFileSync(file, "utf8");
  return locate(file, text, text.lastIndexOf("}"));
}

/** Read as tsserver reads it, so that a BOM or UTF-16 does not shift the place. */
function linesOf(file: string): string[] {
  const text = ts.sys.readFile(file);
  if (text === undefined) throw new UsageError(`Cannot read ${file}.`);
  return text.split(/\r\n?|[\n\u2028\u2029]/);
}

function parse(args: string[]): Location {
  const [, name, row, column] = (args.length === 1 && /^(.+):(\d+):(\d+)$/.exec(args[0] ?? "")) || [];
  if (!name) throw new UsageError(`Expected FILE:LINE:COLUMN, not "${args.join(" ")}".`);
  const [file, line, offset] = [path.resolve(CALLED_IN, name), Number(row), Number(column)];
  if (!ts.sys.fileExists(file)) throw new UsageError(`There is no file ${file}.`);
  if (!isSupported(file)) throw new UsageError(`${name} is not a JavaScript or TypeScript file.`);
  const lines = linesOf(file);
  const text = lines[line - 1];
  if (text === undefined) throw new UsageError(`${name} has lines 1 to ${lines.length}, and no line ${line}.`);
  if (offset < 1 || offset > text.length + 1)
    throw new UsageError(`Line ${line} of ${name} has columns 1 to ${text.length + 1}, and no column ${offset}.`);
  return { file, line, offset };
}

function popup(help: ts.server.protocol.SignatureHelpItems | undefined): string[] {
  const item = help?.items[help.selectedItemIndex];
  if (!item) return [];
  const parameters = item.parameters.map(({ displayParts }) => textOf(displayParts));
  const label = parameters.join(textOf(item.separatorDisplayParts));
  return [(textOf(item.prefixDisplayParts) + label + textOf(item.suffixDisplayParts)).replace(/\s+/g, " ")];
}

function completions(info: ts.server.protocol.CompletionInfo | undefined): string[] {
  // Unchecked JavaScript lists each word of the file, as a warning.
  const entries = (info?.entries ?? []).filter(({ kind }) => kind !== ts.ScriptElementKind.warning);
  const ours = entries
    .filter(({ source }) => source === SOURCE)
    .map(({ name, labelDetails }) => ({ label: name + (labelDetails?.detail ?? ""), from: labelDetails?.description }));
  const others = entries.filter(({ source }) => source !== SOURCE).map(({ name }) => name);
  const width = Math.max(...ours.map(({ label }) => label.length));
  return [
    ...ours.map(({ label, from }) => (from ? `${label.padEnd(width)}  from ${from}` : label)),
    ...others.slice(0, MAX_HOST_ENTRIES),
    ...(others.length > MAX_HOST_ENTRIES ? [`and ${others.length - MAX_HOST_ENTRIES} more`] : []),
  ];
}

function section(title: string, lines: string[]): string {
  return [`  ${title}`, ...(lines.length ? lines : ["(none)"])].join("\n    ");
}

async function ask(title: string, options: ServerOptions, at: Location): Promise<string> {
  const server = await Server.start(options);
  try {
    await server.request("updateOpen", { openFiles: [{ file: at.file }] });
    const list = section("Completions", completions(await server.completions(at)));
    const help = section("Signature help", popup(await server.request("signatureHelp", at)));
    return [title, help, list].join("\n");
  } finally {
    server.stop();
  }
}

async function main(args: string[]): Promise<void> {
  if (args[0] === "--help" || args[0] === "-h") return console.log(USAGE);
  const at = args.length ? parse(args) : example();
  const text = linesOf(at.file)[at.line - 1] ?? "";
  const caret = `${text.slice(0, at.offset - 1).replace(/[^\t]/g, " ")}^`;
  console.log(`${path.relative(CALLED_IN, at.file)}:${at.line}:${at.offset}\n  ${text}\n  ${caret}`);
  const answers = await Promise.all([ask("TypeScript alone", {}, at), ask("With ts-delegates", WITH_PLUGIN, at)]);
  console.log(answers.join("\n\n"));
}

main(process.argv.slice(2)).catch((error: Error) => {
  const isUsage = error instanceof UsageError;
  console.error(isUsage ? `${error.message}\n${USAGE}` : error.message);
  process.exitCode = isUsage ? 2 : 1;
});
