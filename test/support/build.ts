import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

/** Real servers and the command load the built package. One run of the command fills the cache of code-cache.cjs. */
export default function setup() {
  execFileSync(process.execPath, ["scripts/build.mjs"], { stdio: "inherit" });
  const cache = fs.mkdtempSync(path.join(os.tmpdir(), "ts-delegates-code-"));
  process.env.TS_DELEGATES_CODE_CACHE = cache;
  const command = ["--require", "./test/support/code-cache.cjs", "dist/cli.js", "types", "examples", "--out", cache];
  execFileSync(process.execPath, command, { env: { ...process.env, TS_DELEGATES_FILLS_CACHE: "1" } });
  return () => fs.rmSync(cache, { recursive: true, force: true });
}
