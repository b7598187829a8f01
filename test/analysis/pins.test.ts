// A key is pinned only if it is overwritten on every path. A false pin hides an option and gives a false warning.
import { expect, test } from "vitest";
import { bagAt } from "../support/analysis";

const changed = (code: string) =>
  `import _ from "lodash"; function row(o) { const all = { ...o }; ${code} use(all.a); } row({ $0 });`;

test.each([
  `const s = x ? { a: 1 } : {}; for (const k in s) all[k] = s[k];`,
  `const s = {}; if (x) s.a = 1; Object.keys(s).forEach((k) => { all[k] = s[k]; });`,
  `const s = { a: 1 }; if (x) delete s.a; for (const k in s) all[k] = s[k];`,
  `let s; if (x) s = { a: 1 }; for (const [k, v] of Object.entries(s || {})) all[k] = v;`,
  `for (const k of x ? ["a"] : []) all[k] = 1;`,
  `for (const k of (x ? ["a"] : []).map((k) => k)) all[k] = 1;`,
  `const keys = []; if (x) keys.push("a"); for (const k of keys) all[k] = 1;`,
  `const keys = x ? ["a"] : []; for (let i = 0; i < keys.length; i++) all[keys[i]] = 1;`,
  `for (const k of ["a"].filter(isWanted)) all[k] = 1;`,
  `Object.assign(all, Object.fromEntries(x ? [["a", 1]] : []));`,
])("a key that may not be listed pins nothing: %s", (code) => {
  expect(bagAt(changed(code))).toMatchObject({ options: [{ name: "a" }], pinned: [] });
});

test("a key that is always listed is pinned", () => {
  const bag = bagAt(changed(`const s = x ? { a: 1 } : { a: 2, b: 1 }; for (const k in s) all[k] = 1;`));
  expect(bag).toMatchObject({ options: [], pinned: [{ name: "a" }] });
});

test("a list that is written in place decides which keys get code of their own", () => {
  const merge = `const s = { a: 1 }; for (const k in s) if (["tls"].includes(k)) all[k] ??= {};`;
  expect(bagAt(changed(merge)).options).toMatchObject([{ name: "a", defaults: [] }]);
});

test.each([
  `const s = { a: 1 }; delete s[name]; Object.assign(all, s);`,
  `const s = { a: 1 }; tidy(s); Object.assign(all, { ...s });`,
  `const { [name]: gone, ...s } = { a: 1 }; Object.assign(all, s);`,
  `Object.assign(all, _.omitBy({ a: x }, _.isNil));`,
  `Object.assign(all, _.omit({ a: 1 }, names));`,
  `Object.assign(all, JSON.parse(JSON.stringify({ a: x })));`,
  `const keys = ["a"]; keys.splice(n, 1); for (const k of keys) all[k] = 1;`,
  `const keys = new Set(["a"]); keys.delete(name); for (const k of keys) all[k] = 1;`,
])("nor does a key that may have been taken out: %s", (code) => {
  expect(bagAt(changed(code))).toMatchObject({ options: [{ name: "a" }], pinned: [] });
});

test.each([
  `["x", "a"].some((k) => { all[k] = 1; return stops(); });`,
  `["x", "a"].find((k) => { all[k] = 1; return stops(); });`,
  `const hook = x ? () => { all.a = 1; } : undefined; hook?.();`,
  `const later = async () => { await x; all.a = 1; }; later();`,
  `const steps = function* () { yield; all.a = 1; }; steps();`,
  `try { risky(); all.a = 1; } finally { use(all.a); }`,
])("nor a write that may not have happened: %s", (code) => {
  expect(bagAt(changed(code))).toMatchObject({ options: [{ name: "a" }], pinned: [] });
});

test.each([
  `let t; try { t = o; risky(); t = {}; } catch { use(t.a); }`,
  `let t; try { t = o; risky(); t = {}; } finally { use(t.a); }`,
  `let last = {}; for (const item of items) { use(last.a); last = o; }`,
  `let t = {}, u = {}; while (x) { use(t.a); t = u; u = o; }`,
  `const keys = ["a"]; if (x) keys.push("a"); use(_.pick(o, keys));`,
])("a read counts in a handler, in a later turn and under a key that may be listed: %s", (code) => {
  const { options } = bagAt(`import _ from "lodash"; function row(o) { ${code} } row({ $0 });`);
  expect(options.map(({ name }) => name)).toEqual(["a"]);
});
