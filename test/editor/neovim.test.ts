// A real Neovim, set up with the text in the docs, as the client of our server.
import { execFile } from "node:child_process";
import path from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { NO_TYPE_ACQUISITION } from "../../plugin/cli/doctor-sample";
import { calling } from "../hosts/folder";
import { project, setUp } from "./documented";
import { findProgram } from "./programs";

const withoutTypeAcquisition = `
local off = vim.fn.json_decode([[${JSON.stringify(NO_TYPE_ACQUISITION)}]])
local more, start = { init_options = off.options, settings = off.settings }, vim.lsp.start_client
if vim.lsp.config then
  vim.lsp.config("*", more)
else
  vim.lsp.start_client = function(config) return start(vim.tbl_extend("error", config, more)) end
end
vim.o.hidden = true
`;

test.each([
  ["Neovim 0.12", 7, "vim.lsp.enable"],
  ["Neovim 0.12", 5, "vim.lsp.enable"],
  ["Neovim 0.7", 7, "vim.lsp.start_client"],
] as const)(
  "%s shows options and warnings beside TypeScript %i's answers, and applies a fix",
  async (name, major, call) => {
    const neovim = findProgram(name);
    const init = withoutTypeAcquisition + setUp(call, major);
    const { folder, env } = project(
      { ...calling('"é😀"; product({ title: Math.max(1),  });'), ".home/nvim/init.lua": init },
      major,
    );
    const args = ["--headless", "-n", "main.js", "-S", path.join(__dirname, "neovim.lua")];
    await promisify(execFile)(neovim, args, { cwd: folder.path, env, timeout: 500_000 });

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
  },
);
