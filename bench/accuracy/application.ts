// Installs a published application as a project to edit.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { install } from "../../scripts/install";

export interface Application {
  name: string;
  folders: string[];
  compilerOptions?: object;
  /** Callees whose literal is data, and no bag. */
  takesData?: string[];
  /** What a user has installed beside its dependencies. */
  peers: Record<string, string>;
}

/** Applications have no lock file, so their dependencies are those of this day. */
const AS_OF = "2026-12-22";
const TOOLS = /^(gatsby|@?babel|jest|@testing-library|react-scripts|sass|postcss|style-dictionary|sharp|worker-loader)/;

/** `list` is a JSON file of this folder. */
export function applicationsIn(list: string): Application[] {
  return JSON.parse(fs.readFileSync(path.join(__dirname, list), "utf8"));
}

export function installed(application: Application): string {
  const { name, folders, compilerOptions, peers } = application;
  return install({ "package.json": "{}" }, JSON.stringify(application), (root) => {
    const run = (command: string, ...all: string[]): string =>
      execFileSync(command, all, { cwd: root, encoding: "utf8" });
    const write = (file: string, value: object): void => fs.writeFileSync(path.join(root, file), JSON.stringify(value));
    run("tar", "xzf", run("npm", "pack", "--silent", name).trim(), "--strip-components=1");
    const manifest: { type?: string; dependencies?: object } = JSON.parse(
      fs.readFileSync(path.join(root, "package.json"), "utf8"),
    );
    const needed = Object.entries(manifest.dependencies ?? {}).filter(([one]) => !TOOLS.test(one));
    for (const file of ["jsconfig.json", "npm-shrinkwrap.json", "package-lock.json"])
      fs.rmSync(path.join(root, file), { force: true });
    write("package.json", {
      type: manifest.type,
      dependencies: { ...Object.fromEntries(needed), "@types/node": "20", ...peers },
    });
    const usual = {
      allowJs: true,
      noEmit: true,
      jsx: "react-jsx",
      module: "esnext",
      moduleResolution: "bundler",
      types: ["node"],
    };
    write("tsconfig.json", { compilerOptions: { ...usual, ...compilerOptions }, include: folders });
    run("npm", "install", "--silent", "--ignore-scripts", "--legacy-peer-deps", "--omit=optional", `--before=${AS_OF}`);
  });
}
