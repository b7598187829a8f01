// Which file an import is read from.
import path from "node:path";
import ts from "typescript";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Inputs } from "../../plugin/source/inputs";
import { Project } from "../../plugin/source/project";
import { run } from "../cli/run";
import { Editor as LanguageServer } from "../lsp/editor";
import { MemoryDisk } from "../support/disk";
import { Editor } from "../support/editor";
import { workspace } from "../tsserver/workspace";
import { calling, Folder } from "./folder";

const json = JSON.stringify;
const config = (options: object, more = {}) =>
  json({ compilerOptions: { allowJs: true, module: "esnext", moduleResolution: "bundler", ...options }, ...more });
const reads = (key: string) => `export const base = (o) => o.${key};`;
const FORWARDS = (from: string) => `import { base } from "${from}";\nexport const card = (o) => base(o);`;
const CALLS = (from: string) => `import { card } from "${from}";\ncard({ $0 });`;

describe.each(["tsserver", "the language server"])("in %s", (host) => {
  async function optionsIn(files: Record<string, string>, link?: string) {
    const folder = new Folder(files);
    if (link) folder.link(`app/node_modules/${link}`, folder.at(link));
    if (host !== "tsserver") return (await (await LanguageServer.start(folder)).items()).map((one) => one.filterText);
    const project = await workspace({});
    const { name } = folder.cursor;
    await project.open(path.relative(project.root, folder.at(name)), files[name]);
    return project.options();
  }

  const TWO_PROJECTS = {
    "ui/tsconfig.json": config({ composite: true, paths: { "@/*": ["./*"] } }),
    "ui/base.js": reads("theirs"),
    "ui/card.js": FORWARDS("@/base.js"),
    "app/base.js": reads("wrong"),
    "app/main.js": CALLS("../ui/card.js"),
  };
  const PATHS = { paths: { "@/*": ["./*"] } };
  const REFERS = { references: [{ path: "../ui" }] };

  test.each([
    ["a referenced project", { "app/tsconfig.json": config(PATHS, REFERS) }],
    ["a project that is only imported", { "app/tsconfig.json": config(PATHS) }],
    ["a project nested in the user's", { "tsconfig.json": config({ paths: { "@/*": ["./app/*"] } }) }],
  ])("%s resolves imports with its own paths", async (_, more) => {
    expect(await optionsIn({ ...TWO_PROJECTS, ...more })).toEqual(["theirs"]);
  });

  const OLD_BUILD = {
    "ui/dist/index.js": "export const card = (o) => o.old;",
    "ui/dist/index.d.ts": "export declare function card(o: { old?: number }): void;",
  };

  test.each([
    ["has an old build", { main: "dist/index.js", types: "dist/index.d.ts" }, OLD_BUILD],
    ["was never built", { exports: { import: "./dist/index.js" } }, {}],
    [
      "is bundled",
      { exports: { types: "./dist/index.d.ts", default: "./all.js" } },
      { "ui/all.js": OLD_BUILD["ui/dist/index.js"] },
    ],
  ])("a referenced package that %s is read from its source", async (_, manifest, built) => {
    const files = {
      ...built,
      "ui/package.json": json({ name: "ui", type: "module", ...manifest }),
      "ui/tsconfig.json": config({ composite: true, rootDir: "src", outDir: "dist" }, { include: ["src"] }),
      "ui/src/index.ts": "export const card = (o: any) => o.fresh;",
      "app/tsconfig.json": config({}, REFERS),
      "app/main.ts": CALLS("ui"),
    };
    expect(await optionsIn(files, "ui")).toEqual(["fresh"]);
  });
});

const { Bundler, NodeNext } = ts.ModuleResolutionKind;
const BUNDLED = { configFilePath: "/p/tsconfig.json", moduleResolution: Bundler };
const NODE = { configFilePath: "/p/tsconfig.json", moduleResolution: NodeNext };
const BROWSER = { ...BUNDLED, customConditions: ["browser"] };

function projectOf(files: Record<string, string>, options: ts.CompilerOptions) {
  const disk = new MemoryDisk();
  for (const [name, text] of Object.entries(files)) disk.write(`/p/${name}`, text);
  const nothing = () => undefined;
  const project = new Project({
    disk,
    compilerOptions: () => options,
    parsed: nothing,
    checker: nothing,
    typesStamp: () => "",
  });
  project.refresh();
  return { project, disk };
}

const installed = (manifest: object) => ({
  "node_modules/lib/package.json": json(manifest),
  ...Object.fromEntries(["a.js", "b.js", "c.js", "index.js"].map((name) => [`node_modules/lib/${name}`, ""])),
});

test.each([{ paths: { "*": ["/p/src/*"] }, pathsBasePath: "/p" }, { baseUrl: "/p/src" }])(
  "%j does not reach into packages",
  (options) => {
    const { project } = projectOf({ ...installed({}), "src/lib.js": "", "node_modules/other/index.js": "" }, options);
    expect(project.resolve("lib", "/p/src/main.js", "require")).toBe("/p/src/lib.js");
    expect(project.resolve("lib", "/p/node_modules/other/index.js", "require")).toBe("/p/node_modules/lib/index.js");
  },
);

const PLATFORMS = { exports: { node: "./a.js", browser: "./b.js", default: "./c.js" } };
const FORMATS = { exports: { import: "./a.js", require: "./b.js" } };

test.each<[string, object, ts.CompilerOptions, string, string, boolean]>([
  ["no config", PLATFORMS, { moduleResolution: Bundler }, "main.js", "a.js", true],
  ["a bundler", PLATFORMS, BUNDLED, "main.js", "c.js", true],
  ["a bundler and require", PLATFORMS, BUNDLED, "main.cjs", "c.js", true],
  ["Node", PLATFORMS, NODE, "main.js", "a.js", false],
  ["a browser", PLATFORMS, BROWSER, "main.js", "b.js", false],
  ["a bundler and a package for Node alone", { exports: { node: "./a.js" } }, BUNDLED, "main.js", "a.js", false],
  [
    "a custom condition",
    { exports: { dev: "./a.js", default: "./b.js" } },
    { ...NODE, customConditions: ["dev"] },
    "main.js",
    "a.js",
    false,
  ],
  ["an import", FORMATS, NODE, "main.mts", "a.js", false],
  ["an import in a .cts file", FORMATS, BUNDLED, "main.cts", "b.js", false],
  ["an import that Node16 makes a require", FORMATS, NODE, "main.ts", "b.js", false],
  ["an import that CommonJS makes a require", FORMATS, { module: ts.ModuleKind.CommonJS }, "main.ts", "b.js", false],
  ["a .cts file and a package of modules alone", { exports: { import: "./a.js" } }, NODE, "main.cts", "a.js", false],
  ["module-sync", { exports: { "module-sync": "./a.js", default: "./b.js" } }, NODE, "main.cjs", "a.js", true],
  [
    "a module condition",
    { exports: { ".": { module: "./a.js", default: "./b.js" } } },
    BUNDLED,
    "main.js",
    "a.js",
    true,
  ],
  ["a module field", { main: "a.js", module: "b.js" }, BUNDLED, "main.js", "b.js", true],
  ["a module field in Node", { main: "a.js", module: "b.js" }, NODE, "main.js", "a.js", false],
  ["a browser field", { main: "a.js", browser: "b.js" }, BROWSER, "main.js", "b.js", false],
  ["a browser map", { main: "a.js", browser: { "./a": "./b.js" } }, BROWSER, "main.js", "b.js", false],
  ["a browser map that may apply", { main: "a.js", browser: { "./a.js": "./b.js" } }, {}, "main.js", "a.js", true],
  ["a browser map of other files", { main: "a.js", browser: { "./c.js": "./b.js" } }, {}, "main.js", "a.js", false],
  ["typesVersions", { main: "a.js", typesVersions: { "*": { "*": ["b.js"] } } }, NODE, "main.js", "a.js", false],
  ["types beside another build", { exports: { types: "./b.d.ts", default: "./a.js" } }, NODE, "main.js", "a.js", false],
  ["fields that make no sense", { main: 1, browser: [], module: null }, BUNDLED, "main.js", "index.js", false],
])("the build that is read with %s", (_, manifest, options, from, file, hasOther) => {
  const { project } = projectOf(installed(manifest), options);
  const wanted = ["lib", `/p/${from}`, from.endsWith(".cjs") ? "require" : "import"] as const;
  expect([project.resolve(...wanted), project.hasOtherBuild(...wanted)]).toEqual([
    `/p/node_modules/lib/${file}`,
    hasOther,
  ]);
});

test("a browser map gives other builds to a package's own imports", () => {
  const manifest = { browser: { "./a.js": "./b.js", net: "./c.js" } };
  const { project } = projectOf({ ...installed(manifest), "node_modules/net/index.js": "" }, {});
  const hasOther = (specifier: string) => project.hasOtherBuild(specifier, "/p/node_modules/lib/index.js", "require");
  expect(["./a", "net", "./c"].map(hasOther)).toEqual([true, true, false]);
});

test("an answer ends when a package gains another build", () => {
  const { project, disk } = projectOf(installed({ main: "a.js" }), {});
  const inputs = (project.inputs = new Inputs(project.optionsStamp));
  expect([project.hasOtherBuild("lib", "/p/main.js", "import"), project.holds(inputs)]).toEqual([false, true]);
  disk.write("/p/node_modules/lib/package.json", json({ main: "a.js", browser: "b.js" }));
  project.refresh();
  expect(project.holds(inputs)).toBe(false);
});

describe("while the user types", () => {
  function typing() {
    vi.useFakeTimers({ toFake: ["Date"] });
    onTestFinished(() => void vi.useRealTimers());
    const files = {
      "node_modules/ui/package.json": "{}",
      "node_modules/ui/index.js": FORWARDS("base"),
      "node_modules/base/package.json": "{}",
      "node_modules/base/index.js": reads("old"),
      "main.ts": CALLS("ui"),
    };
    const editor = new Editor(files, { compilerOptions: { maxNodeModuleJsDepth: 0 } });
    const names = () => editor.ours().map(({ name }) => name);
    let keys = "";
    const type = () => (editor.write("main.ts", CALLS("ui").replace("$0", `${(keys += " ")}$0`)), names());
    expect([names(), type()]).toEqual([["old"], ["old"]]);
    editor.write("node_modules/base/index.js", reads("changed"));
    return { editor, names, type };
  }

  test("the files of packages are not looked at", () => {
    const { editor, type } = typing();
    const stat = vi.spyOn(editor.disk, "stat");
    type();
    const seen = stat.mock.calls.flat().filter((one) => one.includes("/base"));
    expect(seen).toEqual(["/project/node_modules/base/package.json"]);
  });

  test.each<[string, (state: ReturnType<typeof typing>) => string[]]>([
    ["with its manifest", ({ editor, type }) => (editor.write("node_modules/base/package.json", "{ }"), type())],
    ["when anything is installed", ({ editor, type }) => (editor.write("node_modules/new/index.js", ""), type())],
    ["when the list is asked for again", ({ names }) => names()],
    ["after two seconds", ({ type }) => (vi.advanceTimersByTime(2_000), type())],
  ])("a changed package is noticed %s", (_, ask) => {
    expect(ask(typing())).toEqual(["changed"]);
  });
});

test.each([".pnp.cjs", ".pnp.js"])(
  "one line says why packages are not read under %s, which is not run",
  async (loader) => {
    const folder = new Folder({ ...calling("product({ $0 });"), [loader]: "throw new Error();" });
    const line = expect.stringMatching(/^ts-delegates: Packages are not read: Yarn Plug'n'Play .*nodeLinker.*\n?$/);
    expect(run(folder, "check", ".")).toMatchObject({ status: 0, stderr: line });
    const editor = await LanguageServer.start(folder);
    expect(await editor.options()).toHaveLength(3);
    expect(editor.log()).toEqual([line]);
  },
);
