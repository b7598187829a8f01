// Installs packages that tests and benchmarks need, once, outside the checkout.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const CACHE = path.join(os.tmpdir(), "ts-delegates-cache");

export function install(manifests: Record<string, string>, variant = "", prepare?: (folder: string) => void): string {
  const hash = createHash("sha1").update(JSON.stringify([manifests, variant]));
  const folder = path.join(CACHE, hash.digest("hex").slice(0, 12));
  if (!fs.existsSync(folder)) {
    // Built aside and then renamed, so that a parallel or interrupted run never sees half of it.
    fs.mkdirSync(CACHE, { recursive: true });
    const draft = fs.mkdtempSync(`${folder}-`);
    try {
      for (const [name, text] of Object.entries(manifests)) fs.writeFileSync(path.join(draft, name), text);
      const flags = ["--ignore-scripts", "--legacy-peer-deps", "--no-audit", "--no-fund", "--loglevel=error"];
      const shell = process.platform === "win32";
      execFileSync("npm", ["install", ...flags], { cwd: draft, shell, stdio: ["ignore", "ignore", "inherit"] });
      prepare?.(draft);
      if (!fs.existsSync(folder)) fs.renameSync(draft, folder);
    } finally {
      fs.rmSync(draft, { recursive: true, force: true });
    }
  }
  return fs.realpathSync(folder);
}

/** The folder whose node_modules holds these packages. */
export function installPackages(dependencies: Record<string, string>): string {
  return install({ "package.json": JSON.stringify({ private: true, dependencies }) });
}

/** The folder of the `typescript` package at a version. */
export function installTypeScript(version: string): string {
  return path.join(installPackages({ typescript: version }), "node_modules/typescript");
}

/** A set of bench/accuracy. Unless it keeps its types, its declaration files are removed, so that only the source speaks. */
export function installCorpus(set = "corpus", keepsTypes = false): string {
  const read = (name: string): [string, string] => [
    name,
    fs.readFileSync(path.join(__dirname, "../bench/accuracy", set, name), "utf8"),
  ];
  const manifests = Object.fromEntries(["package.json", "package-lock.json"].map(read));
  if (keepsTypes) return install(manifests);
  return install(manifests, "source only", (folder) => {
    const names = fs.readdirSync(folder, { recursive: true, encoding: "utf8" });
    for (const name of [...names.filter((one) => /\.d\.[cm]?ts$/.test(one)), "node_modules/@types"])
      fs.rmSync(path.join(folder, name), { force: true, recursive: true });
  });
}
