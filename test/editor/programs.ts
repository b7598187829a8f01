// The programs that the editor tests need and cannot install themselves. `.ci/run` installs them all.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

interface Program {
  /** Its names on the PATH. */
  names: string[];
  /** What `--version` must print. Several Neovims may be on the PATH. */
  version?: RegExp;
  from: string;
}

const PROGRAMS = {
  Chromium: { names: ["chromium", "chromium-browser", "google-chrome"], from: "Debian's chromium" },
  "Neovim 0.7": { names: ["nvim"], version: /^NVIM v0\.7\./, from: "Debian 12's neovim" },
  "Neovim 0.12": { names: ["nvim"], version: /^NVIM v0\.12\./, from: "conda-forge's nvim" },
  Helix: { names: ["hx", "helix"], from: "conda-forge's helix" },
  tmux: { names: ["tmux"], from: "Debian's tmux" },
} satisfies Record<string, Program>;

/** The program's file. */
export function findProgram(title: keyof typeof PROGRAMS): string {
  const { names, version, from }: Program = PROGRAMS[title];
  const found = (process.env.PATH ?? "")
    .split(path.delimiter)
    .flatMap((folder) => names.map((name) => path.join(folder, name)))
    .filter((file) => fs.existsSync(file))
    .find((file) => version?.test(spawnSync(file, ["--version"], { encoding: "utf8" }).stdout) ?? true);
  if (!found) throw new Error(`This test needs ${title}, such as ${from}: put \`${names[0]}\` on the PATH.`);
  return found;
}
