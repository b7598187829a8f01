// A real Neovim, set up with the text in the docs, as the client of our server in front of TypeScript 7.
import { execFile } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { CLI, installTypeScript7, NO_TYPE_ACQUISITION } from "../../scripts/lsp";
import { ROOT } from "../../scripts/tsserver";
import { calling, Folder } from "../hosts/folder";

const docs = fs.readFileSync(path.join(ROOT, "docs/editors.md"), "utf8");
const setUp = docs.split(/```(?:lua)?\n/).find((block) => block.includes("vim.lsp.start_client"));

const withoutTypeAcquisition = `
local start, off = vim.lsp.start_client, vim.fn.json_decode([[${JSON.stringify(NO_TYPE_ACQUISITION)}]])
vim.lsp.start_client = function(config)
  return start(vim.tbl_extend("error", config, { init_options = off.options, settings = off.settings }))
end
vim.o.hidden = true
`;

test("Neovim shows options and warnings beside TypeScript's answers, and applies a fix", async () => {
  const folder = new Folder({
    ...calling('"é😀"; product({ title: Math.max(1),  });'),
    "init.lua": withoutTypeAcquisition + setUp,
    "bin/ts-delegates": `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@" --timeout 100000\n`,
  }).link("node_modules/typescript", installTypeScript7());
  fs.chmodSync(folder.at("bin/ts-delegates"), 0o755);
  const homes = ["CONFIG", "DATA", "STATE", "CACHE"].map((name) => [`XDG_${name}_HOME`, folder.at(".home")]);
  const env = {
    ...process.env,
    ...Object.fromEntries(homes),
    PATH: folder.at("bin") + path.delimiter + process.env.PATH,
  };
  const args = ["--headless", "-n", "-u", "init.lua", "main.js", "-S", path.join(__dirname, "neovim.lua")];
  await promisify(execFile)("nvim", args, { cwd: folder.path, env, timeout: 200_000 });

  expect(JSON.parse(folder.read("seen.json"))).toEqual({
    warning: "catgory: 'catgory' is not an option of product. Did you mean 'category'?",
    signature: expect.stringMatching(
      /product\(\{ price, title, category\?: string = "General" \}\): number[^]*Shown at the top/,
    ),
    typescript: expect.stringContaining("Math.max(...values: number[]): number"),
    completions: ["price", "category"],
    fixed: '"é😀"; product({ category: 1, title: Math.max(1),  });',
    definition: "  title,",
  });
});
