// Warnings and edits rest on these facts, so each way in which unseen code can get the bag must show.
import { expect, test } from "vitest";
import { bagAt } from "../support/analysis";
import { BOX } from "../support/table";

const row = (body: string, before = "") => bagAt(`${BOX}${before}\nfunction row(o) { box(o); ${body} } row({ $0 });`);

test("a bag that only known code reads is closed", () => {
  expect(row(`const keys = []; ["a"].forEach((key) => keys.push(key)); use(o[keys[0]]);`)).toMatchObject({
    open: false,
    presumed: false,
  });
});

test.each<[string, string, string?]>([
  ["returned", "return o;"],
  ["enumerated", "use(Object.keys(o));"],
  ["serialised", "JSON.stringify(o);"],
  ["stored in a global", "globalThis.last = o;"],
  ["passed to unknown code", "use({ o });"],
  ["read by an unknown key", "use(o[name]);"],
  ["thrown", "throw o;"],
  ["in reach of eval", "eval(text);"],
  ["given to an exported list of hooks", "for (const hook of hooks) hook(o);", "export const hooks = [];"],
  [
    "given to a list that a function fills",
    "hooks.forEach((hook) => hook(o));",
    "const hooks = [box]; export function use(f) { hooks.push(f); }",
  ],
  [
    "given to a table that a function fills",
    "for (const name in hooks) hooks[name](o);",
    "const hooks = {}; export function use(name, f) { hooks[name] = f; }",
  ],
])("a bag that is %s is open", (_, body, before) => {
  expect(row(body, before).open).toBe(true);
});

test.each([
  [
    "a member that a function assigns",
    "hooks.run(o);",
    "const hooks = { run() {} }; export function use(f) { hooks.run = f; }",
  ],
  ["a function that is reassigned", "run(o);", "function run() {} export function use(f) { run = f; }"],
  ["a decorated method", "new A().run(o);", "class A { @logged run(o) {} }"],
])("the list is presumed past %s", (_, body, before) => {
  expect(row(body, before).presumed).toBe(true);
});

test.each([
  ["it is overwritten in an object that is listed", "use({ ...o, gap: 1 });"],
  ["it is laid over a getter", "box({ get gap() { return 1; }, ...o });"],
  ["the bag gets a prototype", "Object.setPrototypeOf(o, base);"],
])("a key's presence matters where %s", (_, body) => {
  expect(row(body).options.find(({ name }) => name === "gap")?.presenceMatters).toBe(true);
});

test.each(["use(o[K]);", "use(`${o}`);", "use('' + o);", "use(String(o));"])(
  "a symbol key counts as looked at in %s",
  (body) => {
    expect(row(body, "const K = Symbol();").unlisted).toEqual(["[symbol]"]);
  },
);

test("a key is pinned only if every path overwrites it, whatever the wrapper's own type lists", () => {
  const pinned = (body: string) =>
    bagAt({ "main.ts": `${BOX} function row(o: { gap?: 1 }) { ${body} } row({ $0 });` }).pinned.map(
      ({ name, by }) => `${name} by ${by.name}`,
    );
  expect(pinned("box({ ...o, gap: 1 });")).toEqual(["gap by row"]);
  expect(pinned("box(x ? { ...o, gap: 1 } : o);")).toEqual([]);
});
