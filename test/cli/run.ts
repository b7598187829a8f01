import { spawnSync } from "node:child_process";
import { CLI } from "../../scripts/lsp";
import type { Folder } from "../hosts/folder";

/** Runs the built command in a folder. */
export function run(folder: Folder, ...args: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    cwd: folder.path,
    encoding: "utf8",
  });
  return { status, stdout, stderr };
}

export const succeeds = (stdout: unknown) => ({ status: 0, stdout, stderr: "" });

export const wrongUse = (message: string) => ({ status: 2, stdout: "", stderr: `ts-delegates: ${message}\n` });

const utf16 = (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le");

/** The ways in which editors save a file. */
export const SAVED: Record<string, (text: string) => Buffer> = {
  "UTF-8 with a mark": (text) => Buffer.from(`\uFEFF${text}`),
  "UTF-16 LE with CRLF": (text) => utf16(text.replaceAll("\n", "\r\n")),
  "UTF-16 BE": (text) => utf16(text).swap16(),
  CRLF: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
};
