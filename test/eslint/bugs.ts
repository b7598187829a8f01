// A project with each bug that forwarding causes, each beside like code that is in order. It needs React installed.
const STRICT = { strict: true, module: "preserve", jsx: "react-jsx", allowJs: true, types: [], skipLibCheck: true };

export const BUGS = {
  "tsconfig.json": JSON.stringify({ compilerOptions: { ...STRICT, noEmit: true }, include: ["src"] }),
  "src/oven.js": `export function bake({ degrees = 180, minutes = 30 }) { return degrees * minutes; }
export function roast(options) { return bake({ ...options, degrees: 220 }); }
export function grill({ rack, ...rest }) { return [rack, bake(rest)]; }
`,
  "src/misspelt.js": `\uFEFFimport { grill } from "./oven.js";\r\n"é😀"; grill({ minuets: 5 });\r\ngrill({ minuets: 5 }); // ts-delegates-ignore\r\n`,
  "src/assigned.js": `import { grill } from "./oven.js";
function plan(guests) { const made = { rack: 1 }; if (guests > 4) made.minuts = 50; return made; }
grill(plan(6));
`,
  "src/merged.js": `function mix(into, ...sources) { for (const one of sources) for (const key in one) into[key] = one[key]; return into; }
function Timer(options) { this.all = mix({}, { interval: 5 }, options); }
Timer.prototype.next = function (now) { return now + this.all.interval; };
new Timer({ intervall: 9 }).next(0);
`,
  "src/pinned.js": `#!/usr/bin/env node
import { roast } from "./oven.js";
roast({ degrees: 150, minutes: 90 });
`,
  "src/tag.js": `import { bake } from "./oven.js";
/** @delegates bkae */
export function slow(options) { return globalThis.queue(bake, options); }
`,
  "src/open.js": `class Lamp { constructor(o) { this.o = { dimmable: false, ...o }; register(this); } dim() { return this.o.dimmable; } }
new Lamp({ dimable: true });
const handlers = [(o) => o.colours];
function paint(o) { globalThis.apply(handlers, o); return o.colour; }
paint({ colours: [] });
export {};
`,
  "src/long.js": `import { grill } from "./oven.js";
const suite = (body) => body();
suite(() => {
${Array.from({ length: 300 }, (_, at) => `  suite(() => grill({ minutes: ${at} }));`).join("\n")}
  grill({ mintues: 1 });
});
`,
  "src/dropped.ts": `interface Delivery { floor?: number; note?: string }
function deliver(to: string, { floor = 0, note }: Delivery) { return [to, floor, note]; }
export function express(to: string, options: Delivery) { return deliver(to, { floor: options.floor }); }
export function cheap(to: string, { note, ...rest }: Delivery) { return deliver(to, rest); }
export function polite(to: string, { note, ...rest }: Delivery) { return [note, deliver(to, rest)]; }
express("a", { floor: 1, note: "ring" });
cheap("a", { note: "ring" });
polite("a", { note: "ring" });
`,
  "src/typed.ts": `function pour({ litres = 1 }: any) { return litres; }
const fill = <T,>(options: T) => pour(options);
fill({ liters: <number>2 });
interface Cook { name: string; age: number }
const hail = (cook: Cook) => cook.name;
export const greeting = hail({ name: "a", age: 3 });
`,
  "src/unread.js": `import { grill } from "./oven.js";
grill({ rack: 2, fanSpeed: 3 });
`,
  "src/wiped.js": `import { bake } from "./oven.js";
function chill(options) { const all = { hours: 12, ...options }; return all.hours * 60; }
function pudding({ flavour, hours }) { return [flavour, chill({ hours })]; }
function cake({ flavour, minutes }) { return [flavour, bake({ minutes })]; }
pudding({ flavour: "a" });
cake({ flavour: "a" });
`,
  "src/missing.js": `function label({ dish, copies = 1 }) { return dish.trim() + copies; }
function jar({ size, ...rest }) { return label(rest) + size; }
const tin = (options) => label({ dish: "Soup", ...options });
jar({ size: 1 });
tin({});
export {};
`,
  "src/leaked.jsx": `function Menu(props) { return <section {...props}>{props.dishOfDay}</section>; }
function Note(props) { return <p {...props}>{props.title}</p>; }
function Card({ heading }) { return <h1>{heading}</h1>; }
export const all = [<Menu dishOfDay="a" />, <Note title="a" data-x="b" />, <Card headng="a" />];
`,
};
