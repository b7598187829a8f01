// What our server adds to the answer times of the TypeScript 7 behind it.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { CLI, Client, installTypeScript7 } from "../../scripts/lsp";
import { inTurns } from "./turns";

const ROUNDS = 200;
const WARM_UP = 30;

const FILES = {
  "jsconfig.json": "{}",
  "page.js": 'export function page({ title, category = "General", date = null }) {}',
  "main.js": [
    'import { page } from "./page.js";',
    "function product({ price, ...rest }) { return page(rest); }",
    "product({  });",
    "const total = Math.max(1, 2);",
    "",
    ...Array.from({ length: 200 }, (_, index) => `export const sum${index} = (a) => a + total * ${index};`),
  ].join("\n"),
};

const CASES = [
  { title: "passed through (highlights)", feature: "documentHighlight", line: 1, character: 11 },
  { title: "nothing to add (hover)", feature: "hover", line: 3, character: 8 },
  { title: "nothing to add (an edit, then all globals)", feature: "completion", line: 4, character: 0, edits: true },
  { title: "nothing to add (an edit, then members)", feature: "completion", line: 3, character: 19, edits: true },
  {
    title: "with options (an edit, then signature help)",
    feature: "signatureHelp",
    line: 2,
    character: 10,
    edits: true,
  },
];

export async function benchLsp(): Promise<string[]> {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "ts-delegates-bench-")));
  for (const [name, text] of Object.entries(FILES)) fs.writeFileSync(path.join(folder, name), text);
  const typescript = [path.join(installTypeScript7(), "bin/tsc"), "--lsp", "--stdio"];
  const stock = new Client(typescript, folder);
  // No answer of ours is dropped as late, which would flatter the figures.
  const ours = new Client([CLI, "lsp", "--stdio", "--timeout", "60000", "--", process.execPath, ...typescript], folder);
  let version = 1;
  try {
    for (const client of [stock, ours]) {
      await client.initialize();
      client.open("main.js", FILES["main.js"]);
    }
    const lines: string[] = [];
    for (const { title, feature, edits, ...position } of CASES) {
      const ask = (client: Client) => async (): Promise<void> => {
        const uri = client.uri("main.js");
        const end = { line: 5, character: 0 };
        const contentChanges = [{ range: { start: end, end }, text: " " }];
        if (edits)
          client.notify("textDocument/didChange", { textDocument: { uri, version: ++version }, contentChanges });
        const result = await client.request(`textDocument/${feature}`, { textDocument: { uri }, position });
        if (!result || (client === ours && feature === "signatureHelp" && !JSON.stringify(result).includes("category")))
          throw new Error(`${title}: the answer is missing`);
      };
      lines.push(`TypeScript 7 → with our server, ${title}: ${await inTurns(ask(stock), ask(ours), ROUNDS, WARM_UP)}`);
    }
    return lines;
  } finally {
    await Promise.all([stock.stop(), ours.stop()]);
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
