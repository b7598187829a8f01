// Renames the options of published packages and applies every edit to them, and lets their own tests judge the results.
// npm run sweep:suites -- [--only TEXT] [--keys COUNT] [--list]
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import ts from "typescript";
import { install } from "../../scripts/install";
import { locate, Server, WITH_PLUGIN } from "../../scripts/tsserver";
import SUITES from "./suites.json";

type Suite = (typeof SUITES)[number];
type Texts = Map<string, string>;

const { values: flags } = parseArgs({
  options: {
    only: { type: "string", default: "" },
    keys: { type: "string", default: "12" },
    list: { type: "boolean" },
  },
});
const ACTIONS = ["expand", "collapse", "declare", "write-out"];
const counts = new Map<string, number>();

function count(outcome: string, detail: string): void {
  counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
  if (flags.list || outcome.endsWith("broken")) console.log(`  ${outcome}: ${detail}`);
}

/** A fresh copy of the package, beside what its tests need. */
function unpack({ package: name, needs }: Suite): string {
  const view = execFileSync("npm", ["view", "--json", name, "dependencies", "devDependencies", "name"], {
    encoding: "utf8",
  });
  const { dependencies, devDependencies } = JSON.parse(view) as Record<string, Record<string, string>>;
  const wanted = { ...dependencies, ...Object.fromEntries(needs.map((one) => [one, devDependencies?.[one]])) };
  const home = install({ "package.json": JSON.stringify({ private: true, dependencies: wanted }) }, name, (cwd) => {
    const tarball = execFileSync("npm", ["pack", "--silent", name], { cwd, encoding: "utf8" }).trim();
    fs.renameSync(path.join(cwd, tarball), path.join(cwd, "package.tgz"));
  });
  const root = path.join(home, "package");
  fs.rmSync(root, { recursive: true, force: true });
  execFileSync("tar", ["xzf", "package.tgz"], { cwd: home });
  fs.writeFileSync(path.join(root, "tsconfig.json"), '{ "compilerOptions": { "allowJs": true, "noEmit": true } }');
  return root;
}

function passes(root: string, { test }: Suite, texts: Texts): boolean {
  const before = [...texts.keys()].map((file) => [file, fs.readFileSync(file, "utf8")] as const);
  for (const [file, text] of texts) fs.writeFileSync(file, text);
  const env = { ...process.env, PATH: `${root}/../node_modules/.bin:${process.env.PATH}` };
  const { status } = spawnSync("sh", ["-c", test], { cwd: root, env, stdio: "ignore", timeout: 120_000 });
  for (const [file, text] of before) fs.writeFileSync(file, text);
  return status === 0;
}

function nodesIn<Found extends ts.Node>(file: string, test: (node: ts.Node) => node is Found): Found[] {
  const found: Found[] = [];
  const visit = (node: ts.Node): void => void (test(node) && found.push(node), ts.forEachChild(node, visit));
  visit(ts.createSourceFile(file, fs.readFileSync(file, "utf8"), ts.ScriptTarget.Latest, true));
  return found;
}

const placeOf = (node: ts.Node): ts.server.protocol.FileLocationRequestArgs =>
  locate(node.getSourceFile().fileName, node.getSourceFile().text, node.getStart());

function changed(file: string, changes: readonly ts.server.protocol.CodeEdit[]): [string, string] {
  const source = ts.createSourceMapSource(file, fs.readFileSync(file, "utf8"));
  const at = ({ line, offset }: ts.server.protocol.Location): number =>
    ts.getPositionOfLineAndCharacter(source, line - 1, offset - 1);
  const backwards = changes.toReversed().sort((a, b) => at(b.start) - at(a.start));
  return [
    file,
    backwards.reduce((text, one) => text.slice(0, at(one.start)) + one.newText + text.slice(at(one.end)), source.text),
  ];
}

/** For each name that the source reads, the first test that gives it in a literal argument. */
function keysOf(sources: readonly string[], tests: readonly string[]): ts.Identifier[] {
  const members = sources.flatMap((file) => nodesIn(file, ts.isPropertyAccessExpression).map(({ name }) => name));
  const bound = sources.flatMap((file) =>
    nodesIn(file, ts.isBindingElement).map((one) => one.propertyName ?? one.name),
  );
  const unused = new Set([...members, ...bound].map((name) => name.getText()));
  const given = tests
    .flatMap((file) => nodesIn(file, ts.isPropertyAssignment))
    .filter(({ parent }) => ts.isCallOrNewExpression(parent.parent));
  const keys = given.flatMap(({ name }) =>
    ts.isIdentifier(name) && !(name.text in Object.prototype) && unused.delete(name.text) ? name : [],
  );
  return keys.slice(0, Number(flags.keys));
}

/** Each change that the server makes, with a name for it. */
async function changesIn(root: string, suite: Suite, server: Server): Promise<[kind: string, where: string, Texts][]> {
  const list = (folders: string[]): string[] => ts.sys.readDirectory(root, [".js"], undefined, folders);
  const sources = list(suite.source);
  const found: [string, string, Texts][] = [];
  const whereIs = (node: ts.Node): string => `${path.relative(root, placeOf(node).file)}:${placeOf(node).line}`;
  const open = (node: ts.Node): Promise<unknown> => server.request("updateOpen", { openFiles: [placeOf(node)] });
  for (const key of keysOf(sources, list(["test"]))) {
    await open(key);
    const { info, locs = [] } =
      (await server.request<ts.server.protocol.RenameResponseBody>("rename", placeOf(key))) ?? {};
    const edit = (one: ts.server.protocol.RenameTextSpan): ts.server.protocol.CodeEdit => ({
      ...one,
      newText: `${one.prefixText ?? ""}${key.text}Renamed${one.suffixText ?? ""}`,
    });
    const where = `${whereIs(key)} ${key.text}`;
    if (!info?.canRename) count("renames refused", `${whereIs(key)} ${info?.localizedErrorMessage}`);
    // The source reads that name from something else, and this is a test's own data.
    else if (!locs.some(({ file }) => sources.includes(file))) count("renames of no option", where);
    else found.push(["renames", where, new Map(locs.map((one) => changed(one.file, one.locs.map(edit))))]);
  }
  for (const parameter of sources.flatMap((file) => nodesIn(file, ts.isParameter))) {
    await open(parameter);
    for (const action of ACTIONS) {
      const asked = { ...placeOf(parameter), refactor: "ts-delegates", action };
      const [edit] =
        (await server.request<ts.server.protocol.RefactorEditInfo>("getEditsForRefactor", asked))?.edits ?? [];
      if (edit)
        found.push(["edits", `${whereIs(parameter)} ${action}`, new Map([changed(edit.fileName, edit.textChanges)])]);
    }
  }
  return found;
}

async function sweep(): Promise<void> {
  for (const suite of SUITES.filter((one) => one.package.includes(flags.only))) {
    console.log(suite.package);
    const root = unpack(suite);
    if (!passes(root, suite, new Map())) throw new Error(`${suite.package} fails its tests before any change.`);
    const server = await Server.start(WITH_PLUGIN);
    await server.request("configure", { preferences: { providePrefixAndSuffixTextForRename: true } });
    // The server is done before the first file changes on disk.
    const changes = await changesIn(root, suite, server).finally(() => server.stop());
    for (const [kind, where, texts] of changes)
      count(`${kind} ${passes(root, suite, texts) ? "green" : "broken"}`, where);
  }
  for (const [outcome, times] of [...counts].sort()) console.log(`${String(times).padStart(5)}  ${outcome}`);
  process.exitCode = [...counts.keys()].some((outcome) => outcome.endsWith("broken")) ? 1 : 0;
}

void sweep();
