// Runs `ts-delegates types` on every corpus package. Compiles the result under `strict` with three TypeScripts,
// together with the corpus's calls, each given all of its labelled options.
// npm run sweep:types -- [--only TEXT] [--keep]
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { IGNORE } from "../../plugin/features/types/mend";
import { installCorpus, installTypeScript } from "../../scripts/install";
import { CLI, installTypeScript7 } from "../../scripts/lsp";
import { type Case, casesOf, CURSOR } from "../accuracy/cases";

const { values: flags } = parseArgs({ options: { only: { type: "string", default: "" }, keep: { type: "boolean" } } });
const corpus = installCorpus();
const { dependencies } = JSON.parse(fs.readFileSync(path.join(corpus, "package.json"), "utf8")) as {
  dependencies: object;
};
const names = Object.keys(dependencies).filter((name) => name.includes(flags.only));
const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "ts-delegates-types-")));
const node = (cwd: string, ...args: string[]) =>
  spawnSync(process.execPath, args, { cwd, encoding: "utf8", maxBuffer: 1e8 });
let failures = 0;

function fail(message: string): void {
  failures++;
  console.log(message);
}

/** The package as its users would get it, less its code. */
function declare(name: string): string[] {
  const [from, to] = [corpus, root].map((folder) => path.join(folder, "node_modules", name)) as [string, string];
  const sources = fs
    .readdirSync(from, { recursive: true, encoding: "utf8" })
    // Bundles repeat the modules.
    .filter((file) => /\.[cm]?jsx?$/.test(file) && !/(^|[\\/])(node_modules|umd|dist)[\\/]|\.min\./.test(file));
  const draft = `${to}-draft`;
  const { status, stderr } = node(from, CLI, "types", ...sources, "--out", draft);
  if (status !== 0) return (fail(`${name}: ${stderr.trim()}`), []);
  // The layout starts at the folder that all sources share.
  let shared = path.dirname(sources[0] ?? "");
  while (shared !== "." && !sources.every((file) => file.startsWith(shared + path.sep))) shared = path.dirname(shared);
  fs.cpSync(draft, path.join(to, shared), { recursive: true });
  const manifest = {
    ...JSON.parse(fs.readFileSync(path.join(from, "package.json"), "utf8")),
    types: undefined,
    typings: undefined,
  };
  fs.writeFileSync(path.join(to, "package.json"), JSON.stringify(manifest));
  const files = fs.readdirSync(to, { recursive: true, encoding: "utf8" }).filter((file) => /\.d\.[cm]?ts$/.test(file));
  const text = files.map((file) => fs.readFileSync(path.join(to, file), "utf8")).join("");
  const count = (word: string): number => text.split(word).length - 1;
  console.log(`${name}: ${files.length} files, ${count("@default ")} defaults, ${count(IGNORE)} lines marked`);
  return files.map((file) => path.join(to, file));
}

function call({ file, source, offers }: Case, index: number): string {
  const isElement = file.endsWith("x");
  const keys = offers.map((key) => (isElement ? `${key}={given}` : `${JSON.stringify(key)}: given,`));
  const name = path.join(root, `call${index}${path.extname(file)}`);
  fs.writeFileSync(
    name,
    source.replace(CURSOR, () => keys.join(" ")),
  );
  return name;
}

try {
  const declarations = names.flatMap(declare);
  const cases = casesOf("corpus").filter(({ source }) => names.some((name) => new RegExp(`'${name}['/]`).test(source)));
  const calls = cases.map(call);
  const globals = path.join(root, "globals.d.ts");
  fs.writeFileSync(
    globals,
    "declare const given: any, process: any;\ndeclare namespace JSX { interface IntrinsicElements {} }",
  );
  const compilerOptions = {
    strict: true,
    noEmit: true,
    allowJs: true,
    checkJs: true,
    types: [],
    jsx: "preserve",
    module: "preserve",
    target: "es2022",
  };
  fs.writeFileSync(
    path.join(root, "tsconfig.json"),
    JSON.stringify({ compilerOptions, files: [globals, ...declarations, ...calls] }),
  );
  for (const typescript of [installTypeScript("5.9.3"), installTypeScript("6.0.3"), installTypeScript7()]) {
    const tsc = path.join(typescript, "bin/tsc");
    const { stdout, stderr, status } = node(root, tsc, "--pretty", "false");
    const errors = stdout.split("\n").filter((line) => /error TS\d+/.test(line));
    const rejected = new Set(errors.flatMap((line) => /^call(\d+)/.exec(line)?.[1] ?? []));
    const named = (line: string): string =>
      line.replace(/^call(\d+)\S*/, (_, at: string) => `${cases[Number(at)]?.name}:`);
    for (const line of errors) fail(`  ${named(line).slice(0, 240)}`);
    if (status !== 0 && !errors.length) fail(stderr + stdout);
    const inTypes = errors.filter((line) => !line.startsWith("call")).length;
    const version = node(root, tsc, "--version").stdout.trim();
    console.log(
      `${version}: ${inTypes} errors in ${declarations.length} files, ${cases.length - rejected.size} of ${cases.length} calls accepted`,
    );
  }
} finally {
  if (flags.keep) console.log(`Kept in ${root}`);
  else fs.rmSync(root, { recursive: true, force: true });
}
process.exitCode = failures ? 1 : 0;
