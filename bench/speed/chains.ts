// References and rename of a forwarded option, against TypeScript's references of a declared property.
import fs from "node:fs";
import path from "node:path";
import type { Desk } from "./desk";
import { generate } from "./projects";
import { type Figures, medians, trials } from "./trials";

const FILES = 5_000;
/** Files that give the option, and the declared property. */
const CALLERS = 50;
const SETS = 3;
const ROUNDS = 12;

const IMPORTS = 'import { level0 } from "./level0.js";\nimport { declared } from "./declared.js";\n';
const DECLARED =
  "/** @param {{ stated?: number }} options */\nexport function declared(options) {\n  return options.stated;\n}\n";

export async function benchChains(folder: string): Promise<string[]> {
  generate(folder, { files: FILES, depth: 5, options: 20 });
  fs.writeFileSync(path.join(folder, "declared.js"), DECLARED);
  for (let index = 0; index < CALLERS; index++) {
    const file = path.join(folder, `module${index * (FILES / CALLERS)}.js`);
    const calls = `level0({ option0: ${index} });\ndeclared({ stated: ${index} });\n`;
    fs.writeFileSync(file, IMPORTS + fs.readFileSync(file, "utf8") + calls);
  }
  const text = `${IMPORTS}level0({ $0option0: 1 });\ndeclared({ $1stated: 1 });\nexport const typed = 1$2;\n`;

  // Stock always answers for the declared property. A short answer may be a fast one, so it fails.
  const ask = (command: "references" | "rename", mark: string, edits: boolean) => async (desk: Desk) => {
    if (edits) await desk.type("$2", "0").then(() => desk.diagnose());
    const start = performance.now();
    const count = await (desk.hasPlugin ? desk.places(command, mark) : desk.places("references", "$1"));
    if (count <= CALLERS) throw new Error(`${command} found only ${count} places`);
    return performance.now() - start;
  };
  const figures: Figures = await trials({ folder, name: "main.js", text }, SETS, async (measure) => {
    await measure("", (desk) => desk.allowAliases());
    await measure("", (desk) => desk.open().then(() => desk.diagnose()));
    await measure("references, the first request", ask("references", "$0", false));
    await measure("references, after an edit", ask("references", "$0", true), ROUNDS);
    await measure("rename, after an edit", ask("rename", "$0", true), ROUNDS);
    await measure("references of the declared property", ask("references", "$1", true), ROUNDS);
  });
  return [...figures.keys()].map((title) => {
    const [stock = NaN, ours = NaN, control = NaN] = medians(figures, title);
    const ratios = `${(ours / stock).toFixed(2)}×  control ${(control / stock).toFixed(2)}×`;
    return `${title.padEnd(44)}${stock.toFixed(0)} → ${ours.toFixed(0)}  ${ratios}`;
  });
}
