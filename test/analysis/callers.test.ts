import { describe, expect, test, vi } from "vitest";
import { LIMITS } from "../../plugin/analysis/budget";
import { cursorAt } from "../../plugin/features/cursor";
import { sitesOf } from "../../plugin/features/sites";
import { analyzerOver, bagAt, bagIn } from "../support/analysis";
import { MemoryDisk } from "../support/disk";
import { Editor, hoverAt, namesAt, signatureAt } from "../support/editor";
import { optionsTable } from "../support/table";

const LOG = `class Log { exec(line, { quiet = false, prefix } = {}) {} }\n`;
const LOGGED = "prefix quiet=false";
const BOXED = "gap=4 wrap";
const RUN = `run() { this.log.exec("ls", { $0 }); }`;
const REACT = `import React from "react";\n`;
const EDITOR = `function Editor({ onSave }) { onSave({ $0 }); }\n`;
const PAD = `function pad({ top }) {}\n`;
const BOX = "export function box({ gap = 4, wrap }) {}";

/** The options at `$1` and then at `$2`, as one analyzer gives them. `others` is a second file. */
function namesAtEach(text: string, others = "") {
  const disk = new MemoryDisk();
  disk.write("/main.jsx", text.replace(/\$\d/g, "  "));
  disk.write("/others.js", others);
  const analyzer = analyzerOver(disk);
  return ["$1", "$2"].map((mark) =>
    bagIn(analyzer, "/main.jsx", text.indexOf(mark))
      .options.map(({ name }) => name)
      .sort()
      .join(" "),
  );
}

describe("a collaborator", () => {
  optionsTable({
    "given to the constructor": [
      `${LOG} class Shell { constructor(log) { this.log = log; } ${RUN} } new Shell(new Log());`,
      LOGGED,
    ],
    "called in the constructor": [
      `${LOG} class Shell { constructor({ log }) { log.exec("ls", { $0 }); } } new Shell({ log: new Log() });`,
      LOGGED,
    ],
    "in a container that is filled step by step": [
      `${LOG} class Shell { constructor({ all = {} } = {}) { this.log = all.log; } ${RUN} }
      function start(given) { const all = {}; try { Object.assign(all, given); all.log = all.log || new Log(); new Shell({ all }); } catch {} }`,
      LOGGED,
    ],
    "in a map": [
      `${LOG} class Shell { constructor(all) { this.log = all.get("log"); } ${RUN} }
      const all = new Map(); all.set("log", new Log()); new Shell(all);`,
      LOGGED,
    ],
    "assigned with all the others": [
      `${LOG} class Shell { constructor(all) { Object.assign(this, all); } ${RUN} } new Shell({ log: new Log() });`,
      LOGGED,
    ],
    "laid over a default": [
      `${PAD} function run(given) { const all = { draw: pad, ...given }; all.draw({ $0 }); } run({ draw: box });`,
      "gap=4 top wrap",
    ],
    "that is overwritten": [
      `${PAD} function run(given) { const all = { ...given, draw: pad }; all.draw({ $0 }); } run({ draw: box });`,
      "top",
    ],
    "given to a parent's constructor": [
      `${LOG} class Base { constructor(log) { this.log = log; } } class Shell extends Base { ${RUN} } new Shell(new Log());`,
      LOGGED,
    ],
    "given by a subclass": [
      `${LOG} class Base { constructor(log) { this.log = log; } ${RUN} } class Shell extends Base { constructor() { super(new Log()); } }`,
      LOGGED,
    ],
    "given through subclasses that are picked from a table": [
      `${LOG} class Base { constructor(name, log) { this.log = log; } ${RUN} } class A extends Base {}
      class B extends A { constructor(...args) { super(...args); } }
      const kinds = { b: B }; function make(name) { const Kind = kinds[name]; return new Kind(name, new Log()); }`,
      LOGGED,
    ],
    "given to a sibling only": [
      `${LOG} class Base { constructor(log) { this.log = log; } } class A extends Base { ${RUN} } class B extends Base {} new B(new Log());`,
      "",
    ],
    "as a parameter property": [
      { "main.ts": `${LOG} class Shell { constructor(private log: any) {} ${RUN} } new Shell(new Log());` },
      LOGGED,
    ],
    "given to a method": [
      `${LOG} class Shell { log = null; use(log) { this.log = log; } ${RUN} } const shell = new Shell(); shell.use(new Log());`,
      LOGGED,
    ],
    "given to a like method of another class": [
      `${LOG} class Shell { use(log) { this.log = log; } ${RUN} } class Other { use() {} } new Other().use(new Log());`,
      "",
    ],
    "given to a setter": [
      `${LOG} class Shell { #log; set log(log) { this.#log = log; } run() { this.#log.exec("ls", { $0 }); } }
      const shell = new Shell(); shell.log = new Log();`,
      LOGGED,
    ],
    "assigned from outside": [
      `${LOG} class Shell { ${RUN} } const shell = new Shell(); shell.log = new Log();`,
      LOGGED,
    ],
    "made in another method": [`${LOG} class Shell { init() { this.log = new Log(); } ${RUN} }`, LOGGED],
    "of a class made with prototypes": [
      `${LOG} function Base(log) { this.log = log; } Base.prototype.run = function () { this.log.exec("ls", { $0 }); };
      function Shell() { Base.apply(this, arguments); } new Shell(new Log());`,
      LOGGED,
    ],
    "behind a method that forwards": [
      `${LOG} class Shell { constructor(log) { this.log = log; } say({ loud, ...rest }) { this.log.exec("", rest); } run() { this.say({ $0 }); } }
      new Shell(new Log());`,
      `loud ${LOGGED}`,
    ],
    "that makes the target": [
      `class Pool { async take() { return { draw: box }; } } async function run(pool) { (await pool.take()).draw({ $0 }); } run(new Pool());`,
      BOXED,
    ],
    "in a list": [`function run(all) { for (const one of all) one.draw({ $0 }); } run([{ draw: box }]);`, BOXED],
  });
});

describe("a callback", () => {
  optionsTable({
    "of each caller": [`${PAD} function run(f) { f({ $0 }); } run(box); run(pad);`, "gap=4 top wrap"],
    "at its own position": [`${PAD} const run = (f, g) => g({ $0 }); run(pad, box);`, BOXED],
    "that no caller gives": [`function run(f) { f({ $0 }); } function other(run) { run(box); }`, ""],
    "that is the default": [`function run({ draw = box }) { draw({ $0 }); }`, BOXED],
    "that is a class": [
      `class A { constructor({ size }) {} } const make = (Kind) => new Kind({ $0 }); make(A);`,
      "size",
    ],
    "that is bound": [`function run(f) { const g = f.bind(null, 1); g({ $0 }); } run((a, o) => box(o));`, BOXED],
    "through `call`": [`function run(f) { f.call(null, { $0 }); } run.call(null, box);`, BOXED],
    "that is passed on": [`const twice = (f, o) => f(o); function run(f) { twice(f, { $0 }); } run(box);`, BOXED],
    "of a recursive function": [`function run(f, node) { f({ $0 }); run(f, node.next); } run(box);`, BOXED],
    "of a function in a chain of objects": [
      `function run(f) { f({ $0 }); } let link = { run }; for (;;) link = { next: link }; link.run(box);`,
      BOXED,
    ],
    "of a function that is returned": [`const make = () => ({ run: (f) => f({ $0 }) }); make().run(box);`, BOXED],
    "of a callback": [
      `${PAD} function using(tool, work) { work(tool); } using(pad, () => {}); using(box, (tool) => tool({ $0 }));`,
      BOXED,
    ],
    "of a list's callback": [`function run(all) { all.map((one) => one({ $0 })); } run([box]);`, BOXED],
    "of a promise's callback": [`Promise.resolve(box).then((draw) => draw({ $0 }));`, BOXED],
  });
});

describe("a prop", () => {
  optionsTable({
    "from a parent": [`${EDITOR} <Editor onSave={box}></Editor>;`, BOXED],
    "from several levels up": [
      `${EDITOR} const Pane = ({ title, ...rest }) => <Editor {...rest} />;
      const Page = (props) => <Pane onSave={props.save} />; <Page save={box} />;`,
      BOXED,
    ],
    "that a level takes out": [
      `${EDITOR} const Pane = ({ onSave, ...rest }) => <Editor {...rest} />; <Pane onSave={box} />;`,
      "",
    ],
    "that a level replaces": [
      `${PAD}${EDITOR} const Pane = (props) => <Editor {...props} onSave={pad} />; <Pane onSave={box} />;`,
      "top",
    ],
    "of classes": [
      `${REACT} class Editor extends React.Component { save = () => this.props.onSave({ $0 }); }
      class Pane extends React.Component { save = ({ draft, ...rest }) => this.props.save(rest); render() { return <Editor onSave={this.save} />; } }
      <Pane save={box} />;`,
      `draft ${BOXED}`,
    ],
    "through `memo` and `forwardRef`": [
      `${REACT} const Editor = React.memo(React.forwardRef(({ onSave }, ref) => onSave({ $0 })));
      function Page() { const save = React.useCallback((o) => box(o), []); return <Editor onSave={save} />; }`,
      BOXED,
    ],
    "through a package's wrapper": [
      `import { track } from "tracker"; ${EDITOR} const Tracked = track("page")(Editor); <Tracked onSave={box} />;`,
      BOXED,
    ],
    "not through a package's function that is called": [
      `import { track } from "tracker"; ${EDITOR} track(Editor)({ onSave: box });`,
      "",
    ],
    "through the user's wrapper, for this use of it": [
      `${PAD}${EDITOR} const framed = (Inner) => (props) => <Inner {...props} />;
      const A = framed(Editor), B = framed(() => null); <A onSave={box} />; <B onSave={pad} />;`,
      BOXED,
    ],
    "that the user's wrapper injects": [
      `${REACT}${PAD}${EDITOR} const saving = (save) => (Inner) => class extends React.Component { render() { return <Inner {...this.props} onSave={save} />; } };
      const A = saving(box)(Editor), B = saving(pad)(() => null); <A onSave={pad} />;`,
      BOXED,
    ],
    "that is a tag": [`const Row = (props) => <props.icon $0 />; <Row icon={box} />;`, BOXED],
    "that is a tag in a list": [
      `const Menu = ({ items }) => items.map((item) => <item.icon $0 />); <Menu items={[{ icon: box }]} />;`,
      BOXED,
    ],
    "of a function that is a child": [
      `const Picker = ({ children }) => children({ getInputProps: box });
      <Picker>{({ getInputProps }) => <input {...getInputProps({ $0 })} />}</Picker>;`,
      BOXED,
    ],
    "that a hook returns": [
      `${REACT} function usePicker() { return { getInputProps: React.useCallback(({ id = 1, ...rest }) => rest, []) }; }
      function Field() { const { getInputProps } = usePicker(); return <input {...getInputProps({ $0 })} />; }`,
      "id=1",
    ],
  });
});

describe("what a wrapper injects", () => {
  const CONNECT = `import { connect } from "react-redux"; const save = (o) => (dispatch) => box(o);\n${EDITOR}`;
  optionsTable({
    "from an object of actions": [`${CONNECT} export default connect(null, { onSave: save })(Editor);`, BOXED],
    "from a function of `dispatch`": [
      `${CONNECT} connect(null, (dispatch) => ({ onSave: (o) => dispatch(save(o)) }))(Editor);`,
      BOXED,
    ],
    "around another wrapper": [
      `import { track } from "tracker"; ${CONNECT} connect(null, { onSave: save })(track(Editor));`,
      BOXED,
    ],
    "under another name": [`${CONNECT} connect(null, { onLoad: save })(Editor);`, ""],
  });
});

describe("what a hook gives", () => {
  const USE = `function Field() { const { save } = React.useContext(Form); save({ $0 }); }`;
  optionsTable({
    "of a context's provider": [
      `${REACT} const Form = React.createContext(); ${USE}
      function Page({ onSave }) { const value = React.useMemo(() => ({ save: onSave }), []); return <Form.Provider value={value} />; }
      <Page onSave={box} />;`,
      BOXED,
    ],
    "of a context that is its own provider, and of its default": [
      `${REACT}${PAD} const Form = React.createContext({ save: pad }); ${USE} <Form value={{ save: box }} />;`,
      "gap=4 top wrap",
    ],
    "not of another context": [
      `${REACT} const Form = React.createContext(), Other = React.createContext(); ${USE} <Other.Provider value={{ save: box }} />;`,
      "",
    ],
    "through a hook in another file": [
      {
        "form.js": `${REACT} export const Form = React.createContext(); export const useForm = () => React.useContext(Form);`,
        "page.jsx": `import { Form } from "./form"; ${BOX} <Form.Provider value={{ save: box }} />;`,
        "field.jsx": `import { useForm } from "./form"; const Field = () => useForm().save({ $0 });`,
      },
      BOXED,
    ],
    "for a reducer": [
      `${REACT} const reduce = (state, action) => action.type === "add" ? [state.all, action.item] : state;
      function List() { const [, dispatch] = React.useReducer(reduce, {}); dispatch({ $0 }); }`,
      "item type",
    ],
    "as state": [
      `${REACT}${LOG} function Page() { const [log] = React.useState(() => new Log()); log.exec("", { $0 }); }`,
      LOGGED,
    ],
    "not for the setter of state": [
      `${REACT} function Page() { const [, set] = React.useState(box); set({ $0 }); }`,
      "",
    ],
  });
});

test.each(["<Tag $0 />", "React.createElement(Tag, { $0 })"])(
  "%s takes the attributes of a caller's or a default's tag",
  (element) => {
    const types = `declare namespace JSX { interface IntrinsicElements { a: { href?: string }; img: { src?: string }; b: { id?: string } } }`;
    const main = `${REACT} const Box = ({ as: Tag = "a" }) => ${element}; <Box as="img" />;`;
    expect(namesAt({ "jsx.d.ts": types, "main.jsx": main }).sort()).toEqual(["href", "src"]);
  },
);

describe("a prop getter", () => {
  const GETTER = `const getProps = ({ refKey, ...rest }) => ({ gap: 1, ...rest }); const Box = box;\n`;
  optionsTable({
    "takes the props of the element that its result is spread on": [
      `${GETTER} <Box {...getProps({ $0 })} />;`,
      "gap=1 refKey wrap",
    ],
    "also by way of a constant": [
      `${GETTER} function Field() { const all = getProps({ $0 }); return <Box {...all} />; }`,
      "gap=1 refKey wrap",
    ],
    "less those that are written after it": [`${GETTER} <Box {...getProps({ $0 })} wrap />;`, "gap=1 refKey"],
    "unless it passes none on": [
      `const Box = box, getProps = ({ id }) => ({ id }); <Box {...getProps({ $0 })} />;`,
      "id",
    ],
  });

  test("is answered for each element", () => {
    const text = `${BOX}${PAD}${GETTER} const Pad = pad; <Box {...getProps({ $1 })} />; <Pad {...getProps({ $2 })} />;`;
    expect(namesAtEach(text)).toEqual(["gap refKey wrap", "gap refKey top"]);
  });
});

describe("a caller in another file", () => {
  const run = `function run(f) { f({ $0 }); }`;
  optionsTable({
    "by name": [{ "run.js": `export ${run}`, "a.js": `import { run as go } from "./run.js"; ${BOX} go(box);` }, BOXED],
    "through an index": [
      {
        "lib/run.js": `${run} export default run;`,
        "lib/more.js": `export { default as go } from "./run";`,
        "lib/index.js": `export * from "./more";`,
        "a.js": `import * as lib from "./lib"; ${BOX} lib.go(box);`,
      },
      BOXED,
    ],
    "with `require`": [
      {
        "run.js": `${run} module.exports = { run };`,
        "a.js": `const { run } = require("./run"); run(({ top }) => {});`,
      },
      "top",
    ],
    "that loads it late": [
      {
        "editor.jsx": `export default ${EDITOR}`,
        "a.jsx": `${REACT}${BOX} const Late = React.lazy(() => import("./editor")); <Late onSave={box} />;`,
      },
      BOXED,
    ],
    "not of a file of the same name": [
      {
        "run.js": `export ${run}`,
        "b/run.js": `export function run() {}`,
        "b/a.js": `import { run } from "./run"; ${BOX} run(box);`,
      },
      "",
    ],
  });
});

describe("the bag", () => {
  const source = `${BOX} export function run(f) { f({ $0 }); } run(box);`;

  function searching(text: string, untilOpen: boolean) {
    const disk = new MemoryDisk();
    disk.write("/main.js", text.replace("$0", ""));
    const analyzer = analyzerOver(disk);
    const search = vi.spyOn(analyzer.project, "filesMatching");
    analyzer.refresh();
    const [{ call, index }] = sitesOf(cursorAt(analyzer.project.file("/main.js")!, text.indexOf("$0"))!.literal);
    const { options } = analyzer.bag({ call }, index, [], untilOpen ? "untilOpen" : "whole");
    return { options: options.length, searches: search.mock.calls.length > 0 };
  }

  test("is open, and says why", () => {
    const { open, presumed, reasons } = bagAt(source);
    expect([open, presumed]).toEqual([true, true]);
    expect(reasons.map(({ kind, subject }) => `${kind} ${subject}`)).toContain("supplied f(…)");
    expect(hoverAt(source.replace("f({ $0", "$0f({"))).toContain("what the project's callers give for `f(…)`");
  });

  test("shows in signature help", () => {
    expect(signatureAt(source)).toContain("gap?: number = 4");
  });

  test("costs a warning no search", () => {
    expect(searching(source, false)).toEqual({ options: 2, searches: true });
    expect(searching(source, true)).toEqual({ options: 0, searches: false });
  });

  test("costs no search where the callee is known", () => {
    const known = `${BOX} export function run(a) { box({ $0 }, a.b()); }`;
    expect(searching(known, false)).toEqual({ options: 2, searches: false });
  });

  test("gets no name beyond a closed type", () => {
    const typed = `${BOX} function run(f: (options: { gap?: number }) => void) { f({ $0 }); } run(box);`;
    expect(namesAt({ "main.ts": typed })).toEqual([]);
  });

  test("is not shared by calls of the same text in two functions", () => {
    const text = `import { pass } from "./others"; export function a(f) { pass(f, { $1 }); } export function b(f) { pass(f, { $2 }); }`;
    const others = `import { a, b } from "./main"; export const pass = (f, o) => f(o); a(({ x }) => {}); b(({ y }) => {});`;
    expect(namesAtEach(text, others)).toEqual(["x", "y"]);
  });

  test("follows changes of callers", () => {
    const names = (editor: Editor) => editor.ours().map(({ name }) => name);
    const run = `export function run(f) { f({ $0 }); }\n`;
    const editor = new Editor({ "run.mjs": run });
    expect(names(editor)).toEqual([]);
    expect(names(editor.write("run.mjs", `${run} run(({ a }) => {});`))).toEqual(["a"]);
    expect(names(editor.write("run.mjs", `${run} run(({ b }) => {});`))).toEqual(["b"]);
    editor.write("other.mjs", `import { run } from "./run.mjs"; run(({ c }) => {});`);
    expect(names(editor)).toEqual(["b", "c"]);
    expect(names(editor.write("other.mjs", `export {};`))).toEqual(["b"]);
  });

  test.each([
    ["callers", "run(box);".repeat(LIMITS.callers + 1)],
    ["uses", `run(box); ${"void run;".repeat(LIMITS.callerUses)}`],
  ])("is cut at too many %s, and keeps what was found", (_, calls) => {
    const { cut, options, reasons } = bagAt(`${BOX} function run(f) { f({ $0 }); } ${calls}`);
    expect([cut, options.length]).toEqual([true, 2]);
    expect(reasons.map(({ subject }) => subject)).toContain("the search for callers");
  });
});
