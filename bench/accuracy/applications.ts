// Empties the literals and elements of published applications, and counts how many of their authors' keys come back.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { install } from "../../scripts/install";
import { Server, WITH_PLUGIN } from "../../scripts/tsserver";
import { membersAt, share } from "./members";
import { sampleOf } from "./sites";

interface Application {
  name: string;
  folders: string[];
  compilerOptions?: object;
  /** Callees whose literal is data, and no bag. */
  takesData?: string[];
  /** What a user has installed beside its dependencies. */
  peers: Record<string, string>;
}

const SITES = 80;
/** Applications have no lock file, so their dependencies are those of this day. */
const AS_OF = "2026-12-22";
const TOOLS = /^(gatsby|@?babel|jest|@testing-library|react-scripts|sass|postcss|style-dictionary|sharp|worker-loader)/;
const TAKES_DATA =
  /^(Object\.|JSON\.|Promise\.resolve$|set[A-Z]\w*$|dispatch$|debug$)|\.(push|set|add|emit|setState|call|bind)$|PropTypes\.\w+$/;

function installed(application: Application): string {
  const { name, folders, compilerOptions, peers } = application;
  return install({ "package.json": "{}" }, JSON.stringify(application), (root) => {
    const run = (command: string, ...all: string[]): string =>
      execFileSync(command, all, { cwd: root, encoding: "utf8" });
    const write = (file: string, value: object): void => fs.writeFileSync(path.join(root, file), JSON.stringify(value));
    run("tar", "xzf", run("npm", "pack", "--silent", name).trim(), "--strip-components=1");
    const manifest: { type?: string; dependencies: object } = JSON.parse(
      fs.readFileSync(path.join(root, "package.json"), "utf8"),
    );
    const needed = Object.entries(manifest.dependencies).filter(([one]) => !TOOLS.test(one));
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

/** For each written key, whether stock TypeScript and the plugin offer it. */
async function offers(application: Application, lists: boolean): Promise<{ stock: boolean; ours: boolean }[]> {
  const root = installed(application);
  const isData = (callee: string): boolean =>
    TAKES_DATA.test(callee) || !!application.takesData?.includes(callee.split(".").at(-1) ?? "");
  const servers = [await Server.start(), await Server.start(WITH_PLUGIN)];
  const all = [];
  try {
    for (const { file, line, callee, keys, text, offset } of sampleOf(root, application.folders, SITES)) {
      if (isData(callee)) continue;
      const [stock, ours] = await Promise.all(servers.map((server) => membersAt(server, root, file, text, offset)));
      for (const server of servers)
        await server.request("updateOpen", { openFiles: [{ file, fileContent: fs.readFileSync(file, "utf8") }] });
      all.push(...keys.map((key) => ({ stock: !!stock?.has(key), ours: !!ours?.has(key) })));
      const missed = keys.filter((key) => !ours?.has(key));
      if (lists && missed.length)
        console.log(`    ${path.relative(root, file)}:${line} ${callee}, missed: ${missed.join(" ")}`);
    }
  } finally {
    for (const server of servers) server.stop();
  }
  return all;
}

export async function scoreApplications(lists: boolean): Promise<void> {
  const applications: Application[] = JSON.parse(fs.readFileSync(path.join(__dirname, "applications.json"), "utf8"));
  const print = (name: string, keys: Awaited<ReturnType<typeof offers>>): void => {
    const hidden = keys.filter(({ stock }) => !stock);
    const [recovered, lost] = [
      hidden.filter(({ ours }) => ours).length,
      keys.filter(({ stock, ours }) => stock && !ours).length,
    ];
    console.log(
      `  ${name}: ${keys.length} keys, ${hidden.length} hidden, ${recovered} recovered (${share(recovered, hidden.length)}), ${lost} lost`,
    );
  };
  const all = [];
  for (const application of applications) {
    const keys = await offers(application, lists);
    print(application.name, keys);
    all.push(...keys);
  }
  print("all", all);
}
