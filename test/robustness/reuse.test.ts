import { describe, expect, test } from "vitest";
import { Analyzer } from "../../plugin/analysis/analyzer";
import { serviceHost } from "../../plugin/tsserver/host";
import { cursorAt } from "../../plugin/features/cursor";
import { bagAt } from "../../plugin/features/options";
import { sitesOf } from "../../plugin/features/sites";
import { DEFAULT_SETTINGS } from "../../plugin/features/settings";
import { Editor } from "../support/editor";

const LIB = `export const get = (url, o) => (url === "b" ? o.b : o.a);
export const run = (make, o) => make(o);
export class Client { send(o) { return o.a; } }
export class Other { send(o) { return o.b; } }`;

/** The options at the cursor before and after `«old|new»` changes, and whether the first answer served for both. */
function across(source: string, meanwhile?: (editor: Editor) => unknown, others: Record<string, string> = {}) {
  const version = (which: string) =>
    Object.entries({ ...others, "main.ts": `import { get, run, Client, Other } from "./lib";\n${source}` }).map(
      ([name, text]) => [name, text.replace(/«([^]*?)\|([^]*?)»/g, which)],
    );
  const first = Object.fromEntries(version("$1"));
  const editor = new Editor({ "lib.ts": LIB, "node_modules/pages/index.js": "exports.page = (o) => o.a;", ...first });
  const host = serviceHost({ service: editor.stock, disk: editor.disk });
  const analyzer = new Analyzer(host);
  const ask = () =>
    host.during((program) => {
      const file = program.getSourceFile(editor.file)!;
      analyzer.refresh();
      const [site] = sitesOf(cursorAt(file, editor.position)!.literal);
      return bagAt({ analyzer, file, settings: DEFAULT_SETTINGS }, site);
    })!;
  const before = ask();
  for (const [name, text] of version("$2")) if (text !== first[name]) editor.write(name, text);
  meanwhile?.(editor);
  const after = ask();
  return before.run === after.run
    ? "reused"
    : [before, after].map(({ options }) => options.map(({ name }) => name).join());
}

test.each(
  Object.entries({
    "another statement": `«|other();» get("a", { $0 });`,
    "the literal itself": `export function f(url) { return get(url, { $0 «|a: url, f» }); }`,
    "another line of the function": `export function f(url) { «|other();» const body = get(url, { $0 }); «|log(body);» }`,
    "a line between a variable and its use": `function f(id) { const url = "/" + id; other(«|1»); get(url, { $0 }); }`,
    "a statement that passes a variable": `function f(url) { other(«|1»); return get(url, { $0 }); }`,
    "another method": `class A { a() { «|this.c();» } b(url) { return get(url, { $0 }); } }`,
    "another callback": `describe(() => { it(() => { «|other();» }); it(() => { const c = new Client(); c.send({ $0 }); }); });`,
    "another function of a closure": `(() => { function a() { «|other();» } function b(c: Client) { c.send({ $0 }); } })();`,
  }),
)("an answer outlives typing in %s", (_, source) => expect(across(source)).toBe("reused"));

test.each(
  Object.entries({
    "a local argument": `function f() { const url = "«a|b»"; get(url, { $0 }); }`,
    "what a local argument is made of": `function f() { const id = "«a|b»"; { const url = id; get(url, { $0 }); } }`,
    "a new write": `function f() { let url = "a"; «|url = "b";» get(url, { $0 }); }`,
    "the order of a write": `function f() { let url = "a"; «|url = "b"; »const x = get(url, { $0 });« url = "b";|» }`,
    "a local that hides another": `const url = "a"; function f() { «|const url = "b";» get(url, { $0 }); }`,
    "a local callee": `function f() { const c = new «Client|Other»(); c.send({ $0 }); }`,
    "a local target": `function f() { const make = (o) => o.«a|b»; run(make, { $0 }); }`,
    "a local of an outer function": `it(() => { const C = «Client|Other»; it(() => { new C().send({ $0 }); }); });`,
    "a parameter's type": `function f(c: «Client|Other») { c.send({ $0 }); }`,
    "a local type": `it(() => { type C = «Client|Other»; it((c: C) => { c.send({ $0 }); }); });`,
    "what a callback is passed to": `function f(all: «Client|Other»[]) { all.forEach((c) => { c.send({ $0 }); }); }`,
    "a narrowing": `function f(c: unknown) { if (!(c instanceof «Client|Other»)) return; c.send({ $0 }); }`,
    "the narrowing of a module's variable": `declare const c: unknown; if (c instanceof «Client|Other») c.send({ $0 });`,
    "an assertion": `declare const c: unknown; if (!(c instanceof «Client|Other»)) throw 1; c.send({ $0 });`,
    "a field": `class A { c = new «Client|Other»(); f() { [1].map(() => { this.c.send({ $0 }); }); } }`,
    "a parent": `class A extends «Client|Other» { f() { super.send({ $0 }); } }`,
  }),
)("an answer follows a change of %s", (_, source) => expect(across(source)).toEqual(["a", "b"]));

test("an answer outlives new files in the folders that its imports searched", () => {
  const source = `import { page } from "pages"; page({ $0 });`;
  expect(across(source, (editor) => editor.write("notes.txt", "").write("node_modules/pages/notes.txt", ""))).toBe(
    "reused",
  );
});

describe("after an edit of another file, an answer that asked the checker", () => {
  const call = `import type { C } from "./other";\nfunction f(c: C) { c.send({ $0 }); }`;
  const given = (other: string, source = call) =>
    across(source, undefined, { "other.ts": `import type { Client, Other } from "./lib";\n${other}` });

  test.each(
    Object.entries({
      "its own file is as it was": call,
      "its call has moved": `«|other();\n»${call}`,
      "its literal has grown": call.replace("$0", "$0 «|a: 1»"),
      "a call that it runs has moved": `import type { C } from "./other";«|\nother();»
        function f(o: any, c: C) { c.send(o); }\nf({ $0 }, unknown);`,
    }),
  )("is kept if the checker says the same, and %s", (_, source) =>
    expect(given("export type C = Client; «|export const more = 1;»", source)).toBe("reused"),
  );

  test("follows a change of its receiver's type", () =>
    expect(given("export type C = «Client|Other»;")).toEqual(["a", "b"]));

  test("follows a change in a method that only the checker finds, though it finds it at the same place", () => {
    const others = {
      "other.ts": `export type C = ReturnType<typeof import("./made").make>;`,
      "made.ts": "export const make = () => ({ send: (o: any) => o.«a|b» });",
    };
    expect(across(call, undefined, others)).toEqual(["a", "b"]);
  });

  test("follows a change of a type, where a call that it runs has moved too", () => {
    const source = `import type { C } from "./other";«|\nother();»
      function f(o: any, c: C) { c.send(o); }\nf({ $0 }, unknown);`;
    expect(given("export type C = «Client|Other»;", source)).toEqual(["a", "b"]);
  });
});

test("an answer follows a file that comes to call its function", () => {
  const source = `export function f(c) { c.send({ $0 }); }`;
  const caller = `«export {};|import { f } from "./main"; f({ send: (o) => o.b });»`;
  expect(across(source, undefined, { "caller.ts": caller })).toEqual(["", "b"]);
});

test("spliced parameters follow a signature that only the checker finds, though it finds it at the same place", () => {
  const made = (name: string) => `export declare function make(): { send(${name}: string): void };`;
  const editor = new Editor({
    "made.ts": made("from"),
    "other.ts": `export declare const api: ReturnType<typeof import("./made").make>;`,
    "main.ts": `import { api } from "./other";\nconst send = (...args: any[]) => api.send(...args);\nsend($0);`,
  });
  const names = () => editor.signatureHelp()!.items[0].parameters.map(({ name }) => name);
  expect(names()).toEqual(["from: string"]);
  editor.write("made.ts", made("into"));
  expect(names()).toEqual(["into: string"]);
});
