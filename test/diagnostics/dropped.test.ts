import ts from "typescript";
import { describe, expect, test } from "vitest";
import { Editor } from "../support/editor";
import { diagnosticsIn, faults, faultsTable, fixed, hints, PRODUCT, related, warnings } from "./support";

const SEND = `function send(url, { timeout = 1000, signal }) { return [url, timeout, signal]; }\n`;
const CALL = `\nget("/a", { timeout: 5, signal: 1 });`;
const COPIES = `function get(url, options) { return send(url, { timeout: options.timeout }); }`;

test("names the wrapper and the target, and shows both", () => {
  expect(warnings(SEND + COPIES + CALL)).toEqual(["signal: 'signal' has no effect: get does not pass it on to send."]);
  expect(related(SEND + COPIES + CALL)).toEqual(["send", "signal"]);
  expect(faults(SEND + COPIES + CALL, { settings: { warnDropped: false } })).toEqual(["77009 signal"]);
});

test("names the class that `super` calls", () => {
  const source = `class Base { constructor({ host, port }) { use(host, port); } }
    class Local extends Base { constructor({ host }) { super({ host }); } }
    new Local({ port: 1 });`;
  expect(warnings(source)).toEqual(["port: 'port' has no effect: Local does not pass it on to Base."]);
});

describe("a key is dropped where the wrapper", () => {
  const rows = {
    "copies other options": [COPIES, `{ timeout: options.timeout, signal: options.signal }`],
    "gives its options a name that tells nothing": [
      `function get(url, o) { return send(url, { timeout: o.timeout }); }`,
      `signal: o.signal`,
    ],
    "may get no options": [
      `function get(url, options) { return send(url, { timeout: options?.timeout }); }`,
      `signal: options?.signal`,
    ],
    "takes others in a pattern": [
      `function get(url, { timeout }) { return send(url, { timeout }); }`,
      `(url, { timeout, signal }) { return send(url, { timeout, signal }); }`,
    ],
    "takes it and forgets it": [
      `function get(url, { timeout, signal }) { return send(url, { timeout }); }`,
      `send(url, { timeout, signal })`,
    ],
    "takes it out of the rest": [
      `function get(url, { signal, ...rest }) { return send(url, rest); }`,
      `(url, { ...rest })`,
    ],
    "does so in its body": [
      `function get(url, options) { const { signal, ...rest } = options; return send(url, { ...rest }); }`,
      `const { ...rest } = options`,
    ],
    "gives it a default of its own": [
      `function get(url, { signal = 0, ...rest }) { return send(url, rest); }`,
      `send(url, { ...rest, signal })`,
    ],
    "builds the literal first": [
      `function get(url, options) { const init = { timeout: options.timeout }; return send(url, init); }`,
      `signal: options.signal };`,
    ],
    "is called by another": [
      `${COPIES.replace("get", "inner")} const get = (url, options) => inner(url, { ...options });`,
      `signal: options.signal`,
    ],
    "has a target that merges a default": [
      `function put(o) { const all = { signal: 7, ...o }; return [all.signal, all.timeout]; }
      function get(url, { timeout = 1 }) { return put({ timeout }); }`,
      `put({ timeout, ...(signal !== undefined && { signal }) })`,
    ],
    "has a target that is open": [
      `function put(o) { globalThis.track(o); return o.signal; } function get(url, { signal, ...rest }) { return put(rest); }`,
      `(url, { ...rest })`,
    ],
  };
  test.each(Object.entries(rows))("%s", (_, [wrapper, after]) => {
    const source = SEND + wrapper + CALL;
    const result = fixed(source)["pass-on"];
    expect([faults(source), faults(result)]).toEqual([["77008 signal"], []]);
    expect(result.replace(/,\n\s*}/g, " }").replace(/\s+/g, " ")).toContain(after);
  });

  faultsTable(["77008 signal"], "main.tsx", "", {
    "ignores its options": `function send(url: string, o?: { signal?: 1 }) { return [url, o?.signal]; }
      function get(url: string, options?: { signal?: 1 }) { return send(url); } get("/a", { signal: 1 });`,
    "has a target that only a type describes": `interface Init { timeout?: number; signal?: 1 }
      declare function send(url: string, init?: Init): void;
      function get(url: string, options: Init) { return send(url, { timeout: options.timeout }); }${CALL}`,
    "reads other options into variables": {
      "main.js": `${SEND}function get(url, options) { const timeout = options.timeout ?? 5; return send(url, { timeout }); }${CALL}`,
    },
    "keeps other options for a method": {
      "main.js": `${SEND}class Client {
        constructor(options) { this.timeout = options.timeout; }
        get(url) { return send(url, { timeout: this.timeout }); }
      }
      new Client({ timeout: 5, signal: 1 });`,
    },
    "is a component": {
      "main.jsx": `const Link = ({ to, signal }) => <a href={to + signal} />;
        const Item = ({ to }) => <Link to={to} />; <Item to="a" signal="b" />;`,
    },
    "lies in a package": {
      "node_modules/lib/index.js": `${SEND}${COPIES} exports.get = get;`,
      "main.js": `const { get } = require("lib");${CALL}`,
    },
  });
});

test("the fix says that it changes behaviour, edits the wrapper's file, and leaves packages alone", () => {
  const files = { "main.js": `import { get } from "./get.js";${CALL}$0`, "get.js": `${SEND}export ${COPIES}` };
  expect(fixed(files)["pass-on"]).toMatch(/export function get.*signal: options\.signal/s);
  const editor = new Editor(files);
  const [{ start }] = diagnosticsIn(editor, ts.DiagnosticCategory.Warning);
  const [fix] = editor.ask((service, file) => service.getCodeFixesAtPosition(file, start!, start!, [77008], {}, {}));
  expect([fix.description, fix.fixId]).toEqual(["Pass 'signal' on to send (changes behaviour)", undefined]);
  const published = { "main.js": `import { get } from "lib";${CALL}$0`, "node_modules/lib/index.js": files["get.js"] };
  expect(Object.keys(fixed(published))).toEqual(["silence"]);
});

describe("a key is only unread where", () =>
  faultsTable(["77009 signal"], "main.js", SEND, {
    "it is dropped on purpose": `function get(url, { signal: _, ...rest }) { return send(url, rest); }${CALL}`,
    "the wrapper gives its own": `function get(url, { timeout }) { return send(url, { timeout, signal: 2 }); }${CALL}`,
    "no target takes it": `function get(url, { timeout }) { return [url, timeout]; }${CALL}`,
    "the call has nothing to do with the options": `function get(url, { timeout }) { send("/log", {}); return timeout; }${CALL}`,
    "only a comment declares it": `/** @param {{ timeout?: number, signal?: 1 }} o */ function get(url, o) { return o.timeout; }${CALL}`,
    "the target gets it, and takes it out": `function put(url, { timeout, signal, ...rest }) { globalThis.f(rest, timeout); }
      function get(url, options) { return put(url, { ...options, url }); }${CALL}`,
    "the rest has it, and the target only declares it": `/** @param {{ run: Function, signal?: 1 }} o */ const put = (o) => o.run(o);
      function get(url, options) { const { late, ...rest } = options; put({ ...rest, run: (o) => use(late, o.timeout) }); }${CALL}`,
    "it is taken out before unknown code": `function get(url, { timeout, signal, ...rest }) { globalThis.f(rest, timeout); }${CALL}`,
  }));

describe("a key is neither where", () =>
  faultsTable([], "main.js", SEND, {
    "the wrapper uses it": `function get(url, { signal, ...rest }) { signal?.check(); return send(url, rest); }${CALL}`,
    "a callback does": `function get(url, { signal, ...rest }) { send(url, rest); return () => signal; }${CALL}`,
    "it is only tested for": `function get(url, o) { return "signal" in o && send(url, { timeout: o.timeout }); }${CALL}`,
    "its default has an effect": `function get(url, { signal = start(), ...rest }) { return send(url, rest); }${CALL}`,
    "`arguments` has it": `function get(url, { signal, ...rest }) { globalThis.f(arguments); return send(url, rest); }${CALL}`,
    "the bag is open": `function get(url, o) { globalThis.f(o); return send(url, { timeout: o.timeout }); }${CALL}`,
    "another path forwards it": `function get(url, o) { return url ? send(url, o) : send(url, { timeout: o.timeout }); }${CALL}`,
    "another mode reads it": `function get(url, o) { return url === "/b" ? o.signal : o.timeout; }${CALL}`,
    "a tag stands in for the code": `/** @delegates other */ function get(url, o) { return o.signal; } const other = ({ timeout }) => timeout;${CALL}`,
    "the argument is a record": `function get(url, job) { return send(url, { timeout: job.timeout }); }${CALL}`,
    "the target takes a record too": `const log = (job) => [job.timeout, job.signal];
      function get(url, j) { return log({ timeout: j.timeout }); }${CALL}`,
    "the callee is a stub": `function get(url, options) {}${CALL}`,
    "the language calls a function that reads it": `function get(url, o) { return o.timeout + { toString: () => o.signal }; }${CALL}`,
    "a field of a class reads it": `function get(url, o) { o.timeout; return class { kept = o.signal; }; }${CALL}`,
    "a lazy component reads it": {
      "main.jsx": `import { lazy } from "react";
        function get(url, o) { const A = lazy(async () => ({ default: () => o.signal })); return <A a={o.timeout} />; }${CALL}`,
    },
    "a syntax error hides its use": `function get(url, { timeout, signal }) { use(timeout, (null: ?boolean)); }; use(signal); }${CALL}`,
    "a package is written in Flow": {
      "node_modules/lib/index.js": `exports.get = function (url, { timeout, signal }) { use(timeout); type A = {| a: 1 |}; use(signal); };`,
      "main.js": `const { get } = require("lib");${CALL}`,
    },
    "another platform has a file of its own": {
      "get.js": `export function get(url, { timeout }) { return timeout; }`,
      "get.native.js": `export function get(url, { timeout, signal }) { return [timeout, signal]; }`,
      "main.js": `import { get } from "./get";${CALL}`,
    },
    "a type requires it": {
      "main.ts": `${SEND}function get(url: string, o: { timeout: number; signal: 1 }) { return send(url, { timeout: o.timeout } as any); }${CALL}`,
    },
  }));

test("an unread key is greyed out, and can be removed", () => {
  const source = `${PRODUCT}product({ price: 1, oldest: 2 });`;
  const options = { settings: { hintRest: false } };
  expect(hints(source, options)).toEqual(["oldest: 'oldest' has no effect: nothing in product reads it."]);
  expect(diagnosticsIn(new Editor(source, options), ts.DiagnosticCategory.Suggestion)[0].reportsUnnecessary).toBe(true);
  expect(fixed(source, options, ts.DiagnosticCategory.Suggestion).remove).toBe(`${PRODUCT}product({ price: 1 });`);
  expect(faults(source, { settings: { hintUnread: false } })).toEqual([]);
});

describe("a prop", () => {
  const FIELD = `/** @param {{ name?: string, pinned?: boolean }} props */ const Field = (props) => props.name;\n`;
  describe("is unread", () =>
    faultsTable(["77009 other"], "main.jsx", FIELD, {
      "in a host element": `export const A = () => <form><Field other /></form>;`,
      "in a component that looks at no child": `const Form = ({ children }) => children; <Form><Field other /></Form>;`,
    }));
  describe("may be for whoever holds the element", () =>
    faultsTable([], "main.jsx", FIELD, {
      "if it is declared": `import { Form } from "forms"; <Form><Field pinned /></Form>;`,
      "in a list of elements": `export const filters = [<Field other />];`,
      "if some file reads it off elements": {
        "main.jsx": `${FIELD}import { Form } from "forms"; <Form><Field other /></Form>;`,
        "other.js": `export const isOther = (element) => element.props.other;`,
      },
    }));
  test("that is dropped before an element counts as such only if it is plainly an attribute", () => {
    const types = `declare namespace JSX { interface IntrinsicElements { p: { className?: string; resource?: string } } }`;
    const main = `const Note = ({ className, resource, ...rest }) => <p {...rest} id={rest.id} />; <Note className="a" resource="b" />;`;
    expect(faults({ "jsx.d.ts": types, "main.jsx": main })).toEqual(["77008 className", "77009 resource"]);
  });
});
