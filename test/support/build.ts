import { execFileSync } from "node:child_process";

/** Real servers and the command load the built package. */
export default function setup() {
  execFileSync(process.execPath, ["scripts/build.mjs"], { stdio: "inherit" });
}
