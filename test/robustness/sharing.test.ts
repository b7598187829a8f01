// The projects of one server share what is known of a package, and each gets the answer that it would get alone.
import ts from "typescript";
import { expect, test, vi } from "vitest";
import { Analyzer } from "../../plugin/analysis";
import { Workspace } from "../../plugin/features/workspace";
import { Project } from "../../plugin/source/project";
import { Shared } from "../../plugin/source/shared";
import { bagIn } from "../support/analysis";
import { MemoryDisk } from "../support/disk";

const MAIN = `require("lib").get({ });`;
const LIB = "/repo/node_modules/lib/index.js";
const FILES = {
  [LIB]: `exports.get = ({ gap, ...rest }) => require("inner").send(rest);`,
  "/repo/node_modules/inner/package.json": JSON.stringify({ exports: { browser: "./b.js", default: "./n.js" } }),
  "/repo/node_modules/inner/n.js": "exports.send = ({ agent }) => {};",
  "/repo/node_modules/inner/b.js": "exports.send = ({ cors }) => {};",
};
const NODE = { customConditions: ["node"] };

function monorepo() {
  const disk = new MemoryDisk();
  const shared = new Shared();
  for (const [name, text] of Object.entries(FILES)) disk.write(name, text);
  const made = vi.spyOn(shared, "remember");
  /** `held` is the text of the package's file in the project's own program. */
  const project = (name: string, options: ts.CompilerOptions = NODE, held?: string) => {
    const tree = held === undefined ? undefined : ts.createSourceFile(LIB, held, ts.ScriptTarget.Latest, true);
    const parsed = (fileName: string) => (fileName === LIB ? tree : undefined);
    const host = { disk, compilerOptions: () => options, parsed, checker: () => undefined, typesStamp: () => "" };
    const analyzer = new Analyzer(host, new Project(host, shared));
    disk.write(`/repo/${name}/main.js`, MAIN);
    const ask = () => {
      made.mockClear();
      const bag = bagIn(analyzer, `/repo/${name}/main.js`, MAIN.length - 3);
      return `${bag.options.map((one) => one.name)}${bag.presumed ? " doubted" : ""}, ${made.mock.calls.length} made`;
    };
    return Object.assign(ask, { project: analyzer.project });
  };
  return { disk, project };
}

test("a second project makes no summary and parses no file, though its options or its program differ", () => {
  const { project } = monorepo();
  const [a, b] = [project("a"), project("b", { customConditions: ["node", "test"], checkJs: true })];
  expect([a(), b(), project("c", NODE, FILES[LIB])()]).toEqual([2, 0, 0].map((made) => `gap,agent, ${made} made`));
  expect(b.project.file(LIB)).toBe(a.project.file(LIB));
});

test("projects whose imports lead elsewhere keep their own summaries, side by side", () => {
  const { project } = monorepo();
  const browser = { customConditions: ["browser"] };
  expect(
    [project("a"), project("b", browser), project("c", {}), project("d"), project("e", browser)].map((ask) => ask()),
  ).toEqual([
    "gap,agent, 2 made",
    "gap,cors, 2 made",
    "gap,agent doubted, 1 made",
    "gap,agent, 0 made",
    "gap,cors, 0 made",
  ]);
});

test("a project's own copy of the package, or its own text of a file, is not another's", () => {
  const { disk, project } = monorepo();
  const a = project("a");
  a();
  disk.write("/repo/b/node_modules/lib/index.js", "exports.get = ({ nested }) => {};");
  expect(project("b")()).toBe("nested, 1 made");
  expect(project("c", NODE, "exports.get = ({ edited }) => {};")()).toBe("edited, 1 made");
  expect([a(), project("d")()]).toEqual(["gap,agent, 0 made", "gap,agent, 0 made"]);
});

test("a change of the package reaches every project, and is paid for once", () => {
  const { disk, project } = monorepo();
  const all = [project("a"), project("b")];
  for (const ask of all) ask();
  disk.write("/repo/node_modules/inner/n.js", "exports.send = ({ proxy }) => {};");
  expect(all.map((ask) => ask())).toEqual(["gap,proxy, 2 made", "gap,proxy, 0 made"]);
});

test("without tsserver, a second project does not read the package either", () => {
  const { disk } = monorepo();
  const fail = (problem: string) => expect.fail(problem);
  const workspace = new Workspace({ disk, folder: "/repo", onBrokenConfig: fail, onWrongSetting: fail });
  const read = vi.spyOn(disk, "readFile");
  const reads = ["a", "b"].map((name) => {
    const file = `/repo/${name}/main.js`;
    disk.write(file, MAIN);
    disk.write(
      `/repo/${name}/tsconfig.json`,
      JSON.stringify({ compilerOptions: { allowJs: true }, files: ["main.js"] }),
    );
    workspace.use([file]);
    read.mockClear();
    expect(bagIn(workspace.contextOf(file)!.analyzer, file, MAIN.length - 3).options).toHaveLength(2);
    return read.mock.calls.filter(([one]) => /node_modules.*\.js$/.test(one)).length;
  });
  expect(reads).toEqual([2, 0]);
});
