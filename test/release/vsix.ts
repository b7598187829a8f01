import { execFileSync } from "node:child_process";
import path from "node:path";
import { ROOT } from "../../scripts/tsserver";

/** Runs the script of `npm run package`, on the build that the tests share. */
export function packageInto(folder: string) {
  const file = path.join(folder, "ts-delegates.vsix");
  execFileSync(process.execPath, ["--import", "tsx", "scripts/package.ts", file], { cwd: ROOT, stdio: "pipe" });
  return file;
}
