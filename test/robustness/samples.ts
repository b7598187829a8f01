// Small projects in the styles that real code has. The last file of each is the one that is typed.
import ts from "typescript";

export const RUNS = Number(process.env.RUNS ?? 1);
export const SEED = Number(process.env.SEED ?? 1);

/** The smallest library keeps each of the many programs cheap. */
export const QUICK = {
  compilerOptions: { lib: ["lib.es5.d.ts"], target: ts.ScriptTarget.ES2022 },
  settings: { hintDefaults: true },
};

export const SAMPLES: Record<string, Record<string, string>> = {
  modules: {
    "page.mjs": `const DEFAULTS = { author: "Jeremy", draft: false };
/** @param {{ title: string, category?: "General" | "Bath" }} options */
export function page({ title, category = "General", ...more }) {
  const { author, draft } = { ...DEFAULTS, ...more };
  return [title, category, author, draft];
}
`,
    "main.mjs": `import { page } from "./page.mjs";
const home = { titel: "Home" };
function product({ price = 1, category = "General", ...rest }) {
  return page({ ...rest, category, draft: true }) + price;
}
/** @delegates product but price */
export const sale = (...args) => product(...args);
function walk(o) { if (o.deep) walk({ deep: o.next }); page(o); }
walk({ deep: 1 });
sale({ "author": \`a\${1}\`, draft: false });
page(home);
`,
  },
  classes: {
    "node_modules/sock/package.json": `{ "name": "sock", "main": "lib/index.js" }`,
    "node_modules/sock/lib/index.js": `function Sock(url, opts) {
  this.opts = Object.assign({ retries: 3 }, opts);
}
Sock.prototype.open = function (o) { return this.opts.retries + (o.timeout || 10); };
module.exports = Sock;
`,
    "main.cjs": `const Sock = require("sock");
class Pool extends Sock {
  #size;
  constructor({ size = 4, ...rest } = {}) {
    super("ws://a", rest);
    this.#size = size;
  }
  grow(options) { return this.open({ ...options, by: this.#size }); }
}
const pool = new Pool({ size: 2, retries: 1 });
exports.start = async function (delay) {
  const local = new Sock("b", { retries: delay });
  await local.open({ timeuot: delay });
  return pool.grow({ timeout: 1 });
};
`,
  },
  components: {
    "button.jsx": `export const Button = ({ kind = "plain", label, onPress }) => <b onClick={onPress}>{kind}{label}</b>;
`,
    "main.jsx": `import { Button } from "./button.jsx";
function Danger({ sure = false, ...props }) {
  return <>{sure && <Button {...props} kind="danger" />}</>;
}
export default () => (
  <main>
    {/* ts-delegates-ignore */}
    <Danger kind="calm" lable={"a"} sure>text</Danger>
    <Danger onPres={() => Button({ label: 1 })} />
  </main>
);
`,
  },
  types: {
    "box.ts": `export interface BoxOptions { /** In pixels. */ gap?: number; wrap?: "yes" | "no" }
export function box({ gap = 4, wrap }: BoxOptions = {}): number { return wrap ? gap : 0; }
`,
    "main.ts": `import { box, type BoxOptions } from "./box";
type Row = BoxOptions & { reverse?: boolean };
enum Side { Left }
export function row<T>(items: T[], { reverse, ...rest }: Row): number {
  return box({ gap: 8, ...rest } satisfies BoxOptions) + Side.Left;
}
const loose = (options: any) => row([], options as Row);
namespace grid { export const size = loose({ wrap: "no", revers: true })!; }
row([1], { gap: 2 });
`,
  },
};
