// How often a project is loaded, and a file analysed.
import { Linter } from "eslint";
import typescript from "typescript";
import { expect, onTestFinished, test, vi } from "vitest";
import { Projects } from "../../plugin/eslint/projects";
import { ruleFor } from "../../plugin/eslint/rule";
import { CODES } from "../../plugin/features/diagnostics";
import { withSlashes } from "../../plugin/source/disk";
import { useTypeScript } from "../../plugin/source/typescript";
import { calling, type Files, Folder } from "../hosts/folder";

useTypeScript(typescript);

const CONFIG = JSON.stringify({ compilerOptions: { lib: ["es5"], types: [], allowJs: true }, include: ["src"] });
const modules = (...names: string[]) => Object.fromEntries(names.map((name) => [name, "export {};"]));

function load(files: Files, isOneRun: boolean) {
  const folder = new Folder(files);
  const projects = new Projects(withSlashes(folder.path), isOneRun, expect.unreachable);
  const programOf = (name: string, text = folder.read(name)) =>
    projects.contextOf(withSlashes(folder.at(name)), text)!.analyzer.project.host.program!()!;
  return { folder, programOf };
}

test.each([true, false])("files that are linted in turn share a program (one run: %s)", (isOneRun) => {
  const names = ["src/a.js", "test/a.js", "a.js", "src/deep/b.js", "test/deep/b.js", "b.js"];
  const { folder, programOf } = load({ "tsconfig.json": CONFIG, ...modules(...names, "dist/a.js") }, isOneRun);
  const programs = names.map((name) => {
    programOf("guide.md#0.js", name);
    return programOf(name);
  });
  expect(programs.map((one) => programs.indexOf(one))).toEqual([0, 1, 2, 0, 1, 2]);
  expect(programs.some((one) => one?.getSourceFile(withSlashes(folder.at("dist/a.js"))))).toBe(false);
});

test("without a config, a folder's files share a program", () => {
  const { programOf } = load(modules("a.js", "lib/b.js", "test/deep/c.js"), false);
  expect(new Set([programOf("lib/b.js"), programOf("a.js"), programOf("test/deep/c.js")]).size).toBe(1);
});

test("in one run, text that was never saved is forgotten with the next file", () => {
  const { folder, programOf } = load({ "tsconfig.json": CONFIG, ...modules("src/a.js", "src/b.js") }, true);
  const programs = [() => programOf("src/b.js"), () => programOf("src/a.js", "1;"), () => programOf("src/b.js")];
  expect(programs.map((one) => one().getSourceFile(withSlashes(folder.at("src/a.js")))?.text)).toEqual([
    "export {};",
    "1;",
    "export {};",
  ]);
});

test("all rules share one analysis, and its failure is a note that ends no run", () => {
  const folder = new Folder(calling("product({ catgory: 1 });"));
  const rules = Object.fromEntries(Object.values(CODES).map((code) => [code, ruleFor(code, true)]));
  const config = {
    plugins: { ours: { rules } },
    rules: Object.fromEntries(Object.keys(rules).map((name) => [`ours/${name}`, 2 as const])),
  };
  const lint = () => new Linter({ cwd: folder.path }).verify(folder.read("main.js"), config, folder.at("main.js"));
  const contextOf = vi.spyOn(Projects.prototype, "contextOf");
  const emitWarning = vi.spyOn(process, "emitWarning").mockImplementation(() => undefined);
  onTestFinished(() => void vi.restoreAllMocks());
  expect(lint()).toMatchObject([{ ruleId: "ours/77001" }]);
  expect(contextOf).toHaveBeenCalledOnce();

  contextOf.mockImplementation(() => expect.unreachable("Broken"));
  expect(lint()).toEqual([]);
  expect(emitWarning.mock.calls).toEqual([[expect.stringMatching(/^main.js is not checked.*Broken/), "ts-delegates"]]);
});
