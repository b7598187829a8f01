// `ts-delegates check` against TypeScript 6's own check of the same project.
import { spawnSync } from "node:child_process";
import path from "node:path";
import { CLI } from "../../scripts/lsp";
import { ROOT } from "../../scripts/tsserver";
import { inTurns } from "./turns";

const ROUNDS = 7;

export async function benchCheck(folder: string): Promise<string[]> {
  const run = (args: string[], highestCode: number) => (): void => {
    const { status, stderr } = spawnSync(process.execPath, args, { cwd: folder, stdio: ["ignore", "ignore", "pipe"] });
    if (status === null || status > highestCode || stderr.length) throw new Error(`${args.join(" ")}: ${stderr}`);
  };
  // Findings are no failure: tsc exits with 2 for them, and we with 1.
  const tsc = run([path.join(ROOT, "node_modules/typescript/lib/tsc.js"), "--noEmit", "--checkJs"], 2);
  return [`tsc --noEmit --checkJs → ts-delegates check: ${await inTurns(tsc, run([CLI, "check"], 1), ROUNDS, 1)}`];
}
