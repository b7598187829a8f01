import { describe, expect, test } from "vitest";
import { faults, faultsTable, fixed, related, warnings } from "./support";

const FADE = `function fade(options) { const all = { millis: 250, ...options }; return all.millis / 1000; }\n`;
const TOAST = `\nfunction toast({ words, millis }) { return [words, fade({ millis })]; } toast({ words: "a" });`;

test("gives the default, shows it, and forwards the key only when it is given", () => {
  expect(warnings(FADE + TOAST)).toEqual([
    "millis: Where 'millis' is left out, undefined replaces the default 250 of fade.",
  ]);
  expect(related(FADE + TOAST)).toEqual(["250"]);
  const after = fixed(FADE + TOAST)["when-given"];
  expect(after).toContain("fade({ ...(millis !== undefined && { millis }) })");
  expect([faults(after), faults(FADE + TOAST, { settings: { warnWiped: false } })]).toEqual([[], []]);
});

describe("warns where the target merges", () =>
  faultsTable(["77010 millis"], "main.js", "", {
    "with Object.assign": `const D = { millis: 250 }; const fade = (o) => Object.assign({}, D, o).millis * 2;${TOAST}`,
    "in a loop": `function fade(o) { const all = { millis: 250 }; for (const k in o) all[k] = o[k]; return all.millis * 2; }${TOAST}`,
    "over its fields": `class A { millis = 250; constructor(o) { Object.assign(this, o); } go() { return this.millis * 2; } }
      const fade = (o) => new A(o);${TOAST}`,
    "for unknown code": `const fade = (o) => globalThis.animate({ millis: 250, ...o });${TOAST}`,
    "a flag that is on": `function fade(o) { if ({ millis: true, ...o }.millis) go(); }${TOAST}`,
    "in a package": {
      "node_modules/lib/index.js": `${FADE}exports.fade = fade;`,
      "main.js": `const { fade } = require("lib");${TOAST}`,
    },
  }));

describe("warns where the wrapper", () =>
  faultsTable(["77010 millis"], "main.js", FADE, {
    "reads a member": `function toast(options) { return fade({ millis: options.millis }); } toast({});`,
    "renames the option": `function toast(options) { const { time } = options || {}; return fade({ millis: time }); } toast();`,
    "takes it by position": `function toast(words, millis) { return fade({ millis }); } toast("a");`,
    "assigns it": `function toast({ time }) { const o = {}; o.millis = time; return fade(o); } toast({});`,
    "is a constructor": `class A { constructor({ millis }) { fade({ millis }); } } new A({});`,
    "has callers outside the project": `export const toast = ({ millis }) => fade({ millis });`,
    "has a caller in another file": {
      "main.js": `${FADE}export const toast = ({ millis }) => fade({ millis });`,
      "other.js": `import { toast } from "./main.js"; toast({});`,
    },
    "declares it optional": {
      "main.ts": `${FADE}const toast = (o: { millis?: number }) => fade({ millis: o.millis });`,
    },
    "is a component": {
      "main.jsx": `${FADE}const Fade = (p) => fade(p); const Toast = ({ millis }) => <Fade millis={millis} />; <Toast />;`,
    },
  }));

describe("is silent where the target", () =>
  faultsTable([], "main.js", "", {
    "has a pattern": `const fade = ({ millis = 250 }) => millis;${TOAST}`,
    "has a fallback": `const fade = (o) => o.millis ?? 250;${TOAST}`,
    "falls back after the merge": `const fade = (o) => ({ millis: 250, ...o }).millis || 250;${TOAST}`,
    "has a pattern after the merge": `function fade(o) { const { millis = 9 } = { millis: 250, ...o }; return millis; }${TOAST}`,
    "skips undefined": `function fade(o) { const all = { millis: 250 }; for (const k in o) if (o[k] !== undefined) all[k] = o[k]; return all.millis * 2; }${TOAST}`,
    "uses lodash": `import { defaults } from "lodash"; const fade = (o) => defaults({}, o, { millis: 250 }).millis * 2;${TOAST}`,
    "fills in afterwards": `import { defaults } from "lodash"; const fade = (o) => defaults({ millis: 1, ...o }, { millis: 250 }).millis * 2;${TOAST}`,
    "has a flag that is off": `function fade(o) { if ({ millis: false, ...o }.millis) go(); }${TOAST}`,
    "tests a flag against false": `const fade = (o) => ({ millis: true, ...o }).millis !== false;${TOAST}`,
  }));

describe("is silent where undefined may be tidied away", () => {
  const before = (tidy: string, head = "") =>
    `${head}function tidy(o) { ${tidy} }\nconst fade = (o) => ({ millis: 250, ...tidy(o) }).millis * 2;${TOAST}`;
  const filter = "return Object.keys(o).reduce((to, k) => { if (o[k] !== void 0) to[k] = o[k]; return to; }, {});";
  faultsTable([], "main.js", "", {
    "by a loop": before(filter),
    "by a filter": before("return Object.fromEntries(Object.entries(o).filter(([, v]) => v !== undefined));"),
    "by a filter before a loop": before(
      "const to = {}; Object.keys(o).filter((k) => o[k] != null).forEach((k) => { to[k] = o[k]; }); return to;",
    ),
    "in place": before("for (const k of Object.keys(o)) if (o[k] === undefined) delete o[k]; return o;"),
    "by its name": before("if (o.millis === undefined) delete o.millis; return o;"),
    "by its truth": before("if (!o.millis) delete o.millis; return o;"),
    "by JSON": before("return JSON.parse(JSON.stringify(o));"),
    "by lodash": before("return _.omitBy(o, _.isUndefined);", `import _ from "lodash";`),
    "by defu": before("return defu(o, {});", `import { defu } from "defu";`),
    "by unknown code": before("globalThis.clean(o); return o;"),
    "after the merge": `const D = { millis: 250 };
      function fade(o) { const all = { ...D, ...o }; for (const k in all) if (all[k] === undefined) all[k] = D[k]; return all.millis * 2; }${TOAST}`,
    "before a package": {
      "node_modules/lib/index.js": `${FADE}exports.fade = fade;`,
      "main.js": `function tidy(o) { ${filter} } const fade = (o) => require("lib").fade(tidy(o));${TOAST}`,
    },
  });
});

describe("is silent where the wrapper", () =>
  faultsTable([], "main.js", FADE, {
    "has a default": `function toast({ millis = 5 }) { return fade({ millis }); } toast({});`,
    "merges one": `function toast(o) { o = { millis: 5, ...o }; return fade({ millis: o.millis }); } toast({});`,
    "asks first": `function toast({ millis }) { return millis ? fade({ millis }) : 0; } toast({});`,
    "fills it in": `function toast({ millis }) { millis ??= 5; return fade({ millis }); } toast({});`,
    "spreads over it": `function toast({ millis }, more) { return fade({ millis, ...more }); } toast({}, { millis: 1 });`,
    "hands it to other code first": `function toast({ millis }) { const o = { millis }; tidy(o); return fade(o); } toast({});`,
    "lets other code see it": `function toast({ millis }) { const o = { millis }; [o].forEach(tidy); return fade(o); } toast({});`,
    "always gets it": `function toast({ millis }) { return fade({ millis }); } toast({ millis: 1 });`,
    "gets it from every other file": {
      "main.js": `${FADE}export const toast = ({ millis }) => fade({ millis });`,
      "other.js": `import { toast } from "./main.js"; toast({ millis: 1 });`,
    },
    "is a callback over data": `export const all = (rows) => rows.map(({ millis }) => fade({ millis }));`,
    "declares it required": {
      "main.ts": `${FADE}export const toast = (o: { millis: number }) => fade({ millis: o.millis });`,
    },
  }));

test("a strict type tells of any member whether it may be undefined", () => {
  const strict = (body: string) =>
    faults(
      { "main.ts": `${FADE}export class A { constructor(private o: { millis?: number; a: 1 }) {} go() { ${body} } }` },
      { compilerOptions: { strictNullChecks: true } },
    );
  expect(strict("fade({ millis: this.o.millis });")).toEqual(["77010 millis"]);
  expect(strict("const { millis } = this.o; fade({ millis });")).toEqual(["77010 millis"]);
  expect(strict("fade({ millis: this.o.a }); if (this.o.millis) fade({ millis: this.o.millis });")).toEqual([]);
});
