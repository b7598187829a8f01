// The analysis alone, over files in memory and with no checker.
import ts from "typescript";
import type { Default } from "../../plugin/analysis";
import { Analyzer } from "../../plugin/analysis/analyzer";
import { cursorAt } from "../../plugin/features/cursor";
import { sitesOf } from "../../plugin/features/sites";
import type { Deadline } from "../../plugin/source/deadline";
import { type Disk, realDisk, withSlashes } from "../../plugin/source/disk";
import { useTypeScript } from "../../plugin/source/typescript";
import { MemoryDisk } from "./disk";

useTypeScript(ts);

/** Files in memory, before those on the real disk. */
function overRealDisk(memory: MemoryDisk): Disk {
  const real = realDisk();
  return {
    ...real,
    readFile: (path) => memory.readFile(path) ?? real.readFile(path),
    stat: (path) => real.stat(path) ?? memory.stat(path),
  };
}

/** The bag of the literal at `$0`. With `folder`, the files stand in that real folder. */
export function bagAt(fixture: string | Record<string, string>, folder?: string) {
  const disk = new MemoryDisk(true);
  const root = folder ? withSlashes(folder) : "/project";
  const files = Object.entries(typeof fixture === "string" ? { "main.jsx": fixture } : fixture);
  for (const [name, source] of files) disk.write(`${root}/${name}`, source.replace("$0", ""));
  const [name, source] = files.find(([, text]) => text.includes("$0"))!;
  return bagIn(analyzerOver(folder ? overRealDisk(disk) : disk), `${root}/${name}`, source.indexOf("$0"));
}

export function analyzerOver(disk: Disk, unsaved?: (fileName: string) => string | undefined) {
  const nothing = () => undefined;
  const analyzer: Analyzer = new Analyzer({
    disk,
    unsaved,
    compilerOptions: () => ({}),
    parsed: nothing,
    checker: nothing,
    typesStamp: () => "",
    ownFiles: () =>
      (disk instanceof MemoryDisk ? disk.names() : []).flatMap(
        (name) => (!name.includes("node_modules") && analyzer.project.file(name)) || [],
      ),
  });
  return analyzer;
}

/** The bag of the literal at an offset, in a request of its own. */
export function bagIn(analyzer: Analyzer, fileName: string, offset: number, deadline?: Deadline) {
  analyzer.refresh(deadline);
  const [{ call, index, path }] = sitesOf(cursorAt(analyzer.project.file(fileName)!, offset)!.literal);
  return analyzer.bag({ call }, index, path);
}

const textOf = ({ text, value, isComputed }: Default) =>
  isComputed ? "<computed>" : value ? `${text}(${value})` : text;

/** Its options as `a b=1 c=2|3 d=NAME(4)`, by name. `e=5|…` has a fallback that is no default. */
export function spelt(fixture: string | Record<string, string>) {
  return bagAt(fixture)
    .options.map(
      ({ name, defaults, default: agreed }) =>
        name +
        (defaults.length ? `=${defaults.map(textOf).join("|")}` : "") +
        (defaults.length === 1 && !defaults[0].isComputed && agreed === undefined ? "|…" : ""),
    )
    .sort()
    .join(" ");
}
