// Generated projects. The same numbers give the same files.
import fs from "node:fs";
import path from "node:path";

export interface Shape {
  /** Files that the measured call does not reach. */
  files: number;
  /** Wrappers between the call and the last target, each in a file of its own. */
  depth: number;
  /** Options that the last target reads. */
  options: number;
}

export const range = (length: number): number[] => Array.from({ length }, (_, index) => index);

/** `$0` marks a delegating call, `$1` a call without options, and `$2` a place to type. */
export const MAIN = [
  'import { level0 } from "./level0.js";',
  'import { Item0, total0 } from "./module0.js";',
  ...range(40).map(
    (index) => `export function step${index}(list) {
  const item = new Item0("item ${index}", { weight: ${index} });
  level0({ own0: item.describe(), option0: list.length });
  return total0(list.map((one) => one * ${index}), 2);
}`,
  ),
  "level0({ $0 });",
  "total0([1, 2], $1);",
  "export const typed = 1$2;",
].join("\n");

function unrelated(index: number): string {
  const parent = Math.floor((index - 1) / 2);
  return `${index ? `import { total${parent} } from "./module${parent}.js";` : ""}
/** @param {number[]} values */
export function total${index}(values, factor = 1) {
  return values.reduce((sum, value) => sum + value * factor, ${index ? `total${parent}([${index}])` : 0});
}
export class Item${index} {
  constructor(name, { weight = ${index}, tags = [] } = {}) {
    this.name = name;
    this.weight = weight;
    this.tags = tags;
  }
  describe() {
    return \`\${this.name}: \${total${index}([this.weight])}\`;
  }
}
`;
}

/** Writes all but `main.js`, which the editor holds. */
export function generate(folder: string, { files, depth, options }: Shape): void {
  const write = (name: string, text: string): void => fs.writeFileSync(path.join(folder, name), text);
  fs.mkdirSync(folder, { recursive: true });
  const compilerOptions = { allowJs: true, checkJs: false, noEmit: true, strict: false, module: "preserve", types: [] };
  write("tsconfig.json", JSON.stringify({ compilerOptions }));
  write("main.js", MAIN.replace(/\$\d/g, ""));
  for (const index of range(files)) write(`module${index}.js`, unrelated(index));
  for (const index of range(depth)) {
    const next = `level${index + 1}`;
    const body = `{ own${index} = ${index}, ...rest }) {\n  return [own${index}, ${next}(rest)];\n}`;
    write(`level${index}.js`, `import { ${next} } from "./${next}.js";\nexport function level${index}(${body}\n`);
  }
  const pattern = range(options).map((index) => `option${index} = ${index}`);
  write(`level${depth}.js`, `export function level${depth}({ ${pattern.join(", ")} }) {}\n`);
}
