// Each kind of work at one size and at ten times that. What the plugin adds to stock must not grow faster than the work.
import fs from "node:fs";
import path from "node:path";
import type ts from "typescript";
import { installCorpus } from "../../scripts/install";
import { locate, Server, WITH_PLUGIN } from "../../scripts/tsserver";
import { MEASURED, timeWhenIdle, usageOf } from "./measuring";
import { generate, range, type Shape } from "./projects";
import { percentile } from "./turns";

/** Writes a project of a size, and gives the files to open. Each has a misspelt key, and a call at `$0`. */
type Work = (folder: string, size: number) => Record<string, string>;

const CONFIG = JSON.stringify({ compilerOptions: { allowJs: true, noEmit: true, module: "preserve", types: [] } });
const HEAD = "function request({ timeout = 1, url }) { return url + timeout; }\nrequest({ timeot: 1 });\n";
const TAIL = "\nconst wrap = ({ own, ...rest }) => [own, target(rest)];\nwrap({ $0 });\nexport {};\n";

function write(folder: string, name: string, text: string): void {
  fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
  fs.writeFileSync(path.join(folder, name), text.replace("$0", ""));
}

const generated =
  (part: keyof Shape): Work =>
  (folder, size) => {
    generate(folder, { files: 50, depth: 5, options: 20, [part]: size });
    return { "main.js": `import { level0 as target } from "./level0.js";\n${HEAD}${TAIL}` };
  };

const oneFile =
  (body: (size: number) => string): Work =>
  (folder, size) => {
    write(folder, "tsconfig.json", CONFIG);
    return { "main.js": `${HEAD}${body(size)}\nconst target = request;${TAIL}` };
  };

const monorepo: Work = (folder, size) => {
  for (const index of range(size)) write(folder, `p${index}/tsconfig.json`, CONFIG);
  fs.symlinkSync(path.join(installCorpus(), "node_modules"), path.join(folder, "node_modules"), "junction");
  const text = `import pacote from "pacote";\n${HEAD}const target = (options) => pacote.manifest("a", options);${TAIL}`;
  return Object.fromEntries(range(size).map((index) => [`p${index}/main.js`, text]));
};

const operation = (index: number): string =>
  `export function op${index}({ id, ...options }) {\n  return request({ url: "/op/${index}/" + id, ...options });\n}\n`;
const minified = (index: number): string => `function u${index}(a,b){return a?b[${index}]+a.x:u${index >> 1}(b,{k:a})}`;

const WORKS: Record<string, [number, Work]> = {
  "projects that call pacote": [2, monorepo],
  "files of a project": [500, generated("files")],
  "functions of a generated client": [400, oneFile((size) => range(size).map(operation).join(""))],
  "functions of a bundle": [1_200, oneFile((size) => `(function(){${range(size).map(minified).join("")}})();`)],
  "wrappers of a call": [10, generated("depth")],
  "options of a call": [200, generated("options")],
};

/** Opens each file as an editor does, and waits for all that comes late. Fails if the plugin leaves any of it undone. */
async function cost(files: [string, string][], hasPlugin: boolean): Promise<[number, number]> {
  const server = await Server.start({ ...(hasPlugin && WITH_PLUGIN), nodeArgs: MEASURED });
  const diagnose = async (file: string): Promise<number[]> => {
    const ask = (kind: string) => server.request<ts.server.protocol.Diagnostic[]>(`${kind}DiagnosticsSync`, { file });
    return [...((await ask("semantic")) ?? []), ...((await ask("suggestion")) ?? [])].map(({ code = 0 }) => code);
  };
  try {
    for (const [file, text] of files) {
      await server.request("updateOpen", { openFiles: [{ file }] });
      await diagnose(file);
      const list = await server.completions(locate(file, text, text.indexOf("$0")));
      const ours = list?.entries.filter(({ source }) => source === "ts-delegates") ?? [];
      if (hasPlugin && ours.length < 3) throw new Error(`${file}: the forwarded options are not offered`);
    }
    const time = await timeWhenIdle(server);
    const heap = await usageOf(server, "heapUsed");
    for (const [file] of hasPlugin ? files : [])
      if (!(await diagnose(file)).includes(77001)) throw new Error(`${file}: the warning is missing`);
    return [time, heap];
  } finally {
    server.stop();
  }
}

export async function benchScaling(scratch: string, sets: number): Promise<string[]> {
  const lines: string[] = [];
  for (const [title, [least, work]] of Object.entries(WORKS)) {
    for (const size of [least, least * 10]) {
      const folder = fs.mkdtempSync(path.join(scratch, "scaling-"));
      const texts = Object.entries(work(folder, size));
      for (const [name, text] of texts) write(folder, name, text);
      const files = texts.map(([name, text]): [string, string] => [path.join(folder, name), text]);
      const runs: [number, number][][] = [];
      for (let set = 0; set < sets; set++) runs.push(await Promise.all([cost(files, false), cost(files, true)]));
      const compared = (figure: 0 | 1, unit: string): string => {
        const [stock = NaN, ours = NaN] = [0, 1].map((side) =>
          percentile(
            runs.map((run) => run[side]?.[figure] ?? NaN),
            0.5,
          ),
        );
        return `${stock.toFixed(0)} → ${ours.toFixed(0)} ${unit} (${(ours - stock).toFixed(0)} added)`;
      };
      lines.push(`${size} ${title}: ${compared(0, "ms")}, ${compared(1, "MB")}`);
    }
  }
  return lines;
}
