// What stands in the twelve rows that people see.
import { expect, test, vi } from "vitest";
import { Editor, type Fixture, signatureAt } from "../support/editor";

const DIAL =
  "export function dial({ agent, proxy, family, port, tls }) { return [agent, proxy, family, port, tls.ca, tls.key]; }\n";
const keys = (editor: Editor) =>
  editor
    .entries()
    .filter(({ kind }) => kind === "property")
    .sort((a, b) => a.sortText.localeCompare(b.sortText) || a.name.localeCompare(b.name))
    .map(({ name }) => name);
const orderAt = (fixture: Fixture) => keys(new Editor(fixture, { compilerOptions: { strict: true } }));
const withOther = (other: string, call = "dial({ $0 });") =>
  orderAt({ "dial.js": DIAL, "other.js": other, "main.js": `import { dial } from "./dial.js";\n${call}` });

test("required keys come first, then those that other calls give most, and a private one last", () => {
  const main = `interface Grid { _cache?: object; /** @deprecated */ old?: 1; debug?: boolean; gap?: number; wide?: boolean; rows: string[]; unread?: 1 }
    function grid({ _cache, old, debug, gap = 2, wide, rows }: Grid) {}
    grid({ rows: [], gap: 1, wide: true }); grid({ rows: [], gap: 2 });
    grid({ $0 });`;
  expect(orderAt({ "main.ts": main })).toEqual(["rows", "gap", "wide", "debug", "unread", "old", "_cache"]);
});

test.each([
  'import { dial } from "./dial.js"; dial({ port: 1 });',
  'import { dial as call } from "./dial.js"; call({ port: 1 });',
  'import * as net from "./dial.js"; net.dial({ port: 1 });',
  'import { dial } from "./dial.js"; const options = { port: 1 }; dial(options);',
  'import { dial } from "./dial.js"; dial({ port: 1 }); redial({ proxy: 1 }); dial(1, { proxy: 1 }); // dial({ proxy: 1 })',
])("a call in another file counts: %s", (other) => {
  expect(withOther(other).slice(0, 2)).toEqual(["port", "agent"]);
});

test("a nested bag has counts of its own", () => {
  expect(withOther("dial({ ca: 1, tls: { key: 1 } });", "dial({ tls: { $0 } });")).toEqual(["key", "ca"]);
});

test("members of the same name on different objects are told apart", () => {
  const main = `const Root = ({ open, modal }) => {}; const Dialog = { Root }, Tip = { Root };
    <Tip.Root modal />; <Dialog.Root $0 />;`;
  expect(orderAt({ "main.jsx": main })).toEqual(["open", "modal"]);
  expect(orderAt({ "main.jsx": main.replace("<Tip", "<Dialog") })).toEqual(["modal", "open"]);
});

test("the popup has the same order, which the keys of the call itself do not change", () => {
  expect(signatureAt(`${DIAL} dial({ port: 1 }); dial({ tls: 1, family: 2, $0 });`)).toContain(
    "{ port, agent, proxy, family, tls }",
  );
});

test("keys that only the host lists are ordered too, except on a host element", () => {
  const main = "declare function open(options: { a?: 1; b?: 1 }): void; open({ b: 1 }); open({ $0 });";
  expect(orderAt({ "main.ts": main })).toEqual(["b", "a"]);
  const element =
    "declare namespace JSX { interface IntrinsicElements { p: { a?: 1; b?: 1 } } } <p b={1} />; <p $0 />;";
  expect(orderAt({ "main.tsx": element })).toEqual(["a", "b"]);
});

test("DOM attributes go last where we have no options, as while the answer is late", () => {
  const main = `interface HTMLAttributes { about?: string } declare namespace JSX { interface Element {} }
    declare function Tip(props: HTMLAttributes & { side?: string }): JSX.Element; <Tip $0 />;`;
  expect(orderAt({ "main.tsx": main })).toEqual(["side", "about"]);
});

test("the counts follow an edit of another file", () => {
  const editor = new Editor({ "other.js": "dial({ port: 1 });", "main.js": `${DIAL} dial({ $0 });` });
  expect(keys(editor)[0]).toBe("port");
  expect(keys(editor.write("other.js", "dial({ family: 1 });"))[0]).toBe("family");
});

test("a project that takes long to count is finished between requests, and the list is incomplete until then", async () => {
  const others = Array.from({ length: 60 }, (_, index) => [`other${index}.js`, index < 59 ? "" : "dial({ port: 1 });"]);
  const editor = new Editor({ ...Object.fromEntries(others), "main.js": `${DIAL} dial({ $0 });` });
  const ask = () => editor.ask((service, file, position) => service.getCompletionsAtPosition(file, position, {}));
  // A machine on which each file takes a second.
  let now = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => (now += 1_000));
  try {
    expect([ask()?.isIncomplete, keys(editor)[0]]).toEqual([true, "agent"]);
  } finally {
    clock.mockRestore();
  }
  await expect.poll(() => ask()?.isIncomplete, { timeout: 60_000 }).toBeUndefined();
  expect(keys(editor)[0]).toBe("port");
});

test("a class's bookkeeping comes after its options", () => {
  const main = `class Poll {
      constructor(options) { Object.assign(this, options); }
      start() { if (this.isRunning) return; this.isRunning = true; this.ticks++; return [this.url, this.wait]; }
      retarget(url) { this.url = url; }
    }
    new Poll({ $0 });`;
  expect(orderAt(main)).toEqual(["url", "wait", "isRunning", "ticks"]);
});

test("a package's options stand as its type lists them, its own keys before inherited ones", () => {
  const files = {
    "node_modules/paint/index.js": "exports.paint = (o) => [o.blend, o.depth, o.color];",
    "node_modules/paint/index.d.ts": `interface Base { depth?: number; blend?: number }
      interface Options extends Base { color?: string }
      export function paint(options: Options): void;`,
    "main.ts": 'import { paint } from "paint"; paint({ $0 });',
  };
  expect(orderAt(files)).toEqual(["color", "depth", "blend"]);
});
