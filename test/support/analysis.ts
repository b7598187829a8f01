// The analysis alone, over files in memory and with no checker.
import ts from "typescript";
import { Analyzer } from "../../plugin/analysis/analyzer";
import { cursorAt, sitesOf } from "../../plugin/features/sites";
import { useTypeScript } from "../../plugin/source/typescript";
import { MemoryDisk } from "./disk";

useTypeScript(ts);

/** The bag of the literal at `$0`. */
export function bagAt(fixture: string | Record<string, string>) {
  const disk = new MemoryDisk(true);
  const files = Object.entries(typeof fixture === "string" ? { "main.jsx": fixture } : fixture);
  for (const [name, source] of files) disk.write(`/project/${name}`, source.replace("$0", ""));
  const [name, source] = files.find(([, text]) => text.includes("$0"))!;
  const nothing = () => undefined;
  const analyzer = new Analyzer({
    disk,
    compilerOptions: () => ({}),
    parsed: nothing,
    checker: nothing,
    typesStamp: () => "",
  });
  analyzer.refresh();
  const file = analyzer.project.file(`/project/${name}`)!;
  const [{ call, index, path }] = sitesOf(cursorAt(file, source.indexOf("$0"))!.literal);
  return analyzer.bag({ call }, index, path);
}

/** Its options as `a b=1 c=2|3`, by name. `d=4|…` has a fallback on some paths only. */
export function spelt(fixture: string | Record<string, string>) {
  return bagAt(fixture)
    .options.map(
      ({ name, defaults, default: agreed }) =>
        name +
        (defaults.length ? `=${defaults.map(({ text }) => text).join("|")}` : "") +
        (defaults.length === 1 && agreed === undefined ? "|…" : ""),
    )
    .sort()
    .join(" ");
}
