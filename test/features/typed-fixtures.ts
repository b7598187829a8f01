// Typed calls of every shape. `$0` stands at the end of a key that the compiler knows.
const INNER = `
function inner({ look = "primary", gap = 1, rows, pick, onPick }: any) { return [look, gap, rows, pick, onPick]; }
`;

const typed = (source: string) => ({ "main.tsx": `export {};${INNER}${source}` });

export const TYPED_CALLS: Record<string, Record<string, string>> = {
  "a long union": typed(`
    interface Props {
      /**
       * How it looks. See {@link inner}.
       * @example "ghost"
       */
      look?: "primary" | "destructive" | "outline" | "secondary" | "ghost" | "hyperlink" | "minimal" | "underlined" | "raised";
    }
    function outer({ ...rest }: Props) { return inner(rest); }
    outer({ look$0: "raised" });`),
  "an alias of literals": typed(`
    const LOOKS = ["primary", "ghost"] as const;
    function outer(options: { look?: (typeof LOOKS)[number] }) { return inner(options); }
    outer({ look$0: "ghost" });`),
  "an indexed type": typed(`
    function outer(options: { onPick?: { hack(value: string): void }["hack"] }) { return inner(options); }
    outer({ onPick$0: () => {} });`),
  "type arguments": typed(`
    interface Plan<Row> {
      /** All of them. */ rows: Row[]; pick?: (row: Row) => boolean }
    /**
     * Runs a plan.
     * @param name What it is called.
     * @param plan What to do.
     */
    function query<Row>(name: Uppercase<string>, plan: Plan<Row>, onDone?: (rows: Row[]) => void): Promise<Row[]> { return inner(plan) as any; }
    query<Date>("A", { rows$0: [] });`),
  "the second overload": typed(`
    function outer(path: string): void;
    /** With options. */
    function outer(options: {
      /** As a number. */ gap?: number }): number;
    function outer(options: {
      /** As text. */ gap: string; look: string }, strict: true): string;
    function outer(options: any) { return inner(options) as any; }
    outer({ gap$0: 2 });`),
  "a required key that has a default": typed(`
    function outer(options: {
      /** @deprecated Use space. */ gap: number }) { return inner(options); }
    outer({ gap$0: 2 });`),
  "an inherited comment": typed(`
    interface Base {
      /** In pixels. */ gap?: number }
    interface Props extends Base { gap?: 1 | 2 }
    class Box { constructor(options: Props) { inner(options); } }
    new Box({ gap$0: 2 });`),
  "a prop": typed(`
    declare global { namespace JSX { interface Element {} } }
    type Props<Row> = {
      /** All of them. */ rows: Row[]; unread?: symbol };
    function List<Row>(props: Props<Row>): JSX.Element { return inner(props); }
    <List<Date> rows$0={[]} />;`),
  "a package, from JavaScript": {
    "node_modules/tips/package.json": '{ "name": "tips", "main": "index.js", "types": "index.d.ts" }',
    "node_modules/tips/index.js": 'exports.tip = function (t, e) { var n = e.side; return void 0 === n ? "top" : n; };',
    "node_modules/tips/index.d.ts": `type Side = "top" | "left";
      export function tip(text: string, options?: {
      /** Where it opens. */ side?: Side }): Map<string, any>;`,
    "main.mjs": 'import { tip } from "tips";\ntip("a", { side$0: "left" });',
  },
  "a package's mapped type": {
    "node_modules/grid/package.json": '{ "name": "grid", "main": "index.js", "types": "index.d.ts" }',
    "node_modules/grid/index.js": "exports.column = function (e) { return [e.narrow, e.wide]; };",
    "node_modules/grid/index.d.ts": 'export function column(spans: Partial<Record<"narrow" | "wide", 1 | 2>>): void;',
    "main.ts": 'import { column } from "grid";\ncolumn({ wide$0: 2 });',
  },
};

/** What the host's popup has and ours need not: a bag's own name, and the source text of a type that we resolve. */
export const RESOLVED = /^(options\??|rest|typeof|LOOKS|number|hack)$/;

/** The words of `host` that `ours` lacks. A `?` stands for `undefined`, and "Deprecated" for its tag. */
export function lostWords(host: string, ours: string) {
  const words = (text: string) =>
    text
      .replace(/\| undefined/g, "")
      .replaceAll("@deprecated", "Deprecated")
      .match(/\w+\??/g) ?? [];
  return words(host).filter((word) => !words(ours).includes(word));
}
