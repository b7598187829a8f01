// A short spell of work in published applications: opening files, reading them, and typing in each.
import fs from "node:fs";
import { locate, Server, WITH_PLUGIN } from "../../scripts/tsserver";
import { type Application, applicationsIn, installed } from "../accuracy/application";
import { sampleOf, type Site } from "../accuracy/sites";
import { MEASURED, timeWhenIdle, usageOf } from "./measuring";

const FILES = 5;

/** Milliseconds, and megabytes for the memory. */
interface Costs {
  "waiting for a file's first diagnostics": number;
  "waiting while typing": number;
  "processor time until idle, all threads": number;
  "the same after typing": number;
  "peak memory": number;
}

async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function costsOf(root: string, sites: readonly Site[], hasPlugin: boolean): Promise<Costs> {
  const server = await Server.start({ ...(hasPlugin && WITH_PLUGIN), nodeArgs: MEASURED });
  const show = (file: string, fileContent: string): Promise<unknown> =>
    server.request("updateOpen", { openFiles: [{ file, fileContent, projectRootPath: root }] });
  const diagnose = async (file: string): Promise<void> => {
    for (const kind of ["semantic", "suggestion"]) await server.request(`${kind}DiagnosticsSync`, { file });
  };
  let [opening, typing] = [0, 0];
  try {
    for (const { file } of sites) {
      await show(file, fs.readFileSync(file, "utf8"));
      opening += await timed(() => diagnose(file));
    }
    const opened = await timeWhenIdle(server);
    for (const { file, text, offset, keys } of sites) {
      await show(file, text);
      for (const [count, newText] of [...(keys[0] ?? "").slice(0, 3)].entries()) {
        const start = locate(file, text, offset);
        const [before, after] = [count, count + 1].map((shift) => ({ ...start, offset: start.offset + shift }));
        const textChanges = [{ start: before, end: before, newText }];
        typing += await timed(async () => {
          await server.request("updateOpen", { changedFiles: [{ fileName: file, textChanges }] });
          for (const command of ["completionInfo", "signatureHelp"]) await server.request(command, after as object);
          await diagnose(file);
        });
      }
    }
    const typed = await timeWhenIdle(server);
    return {
      "waiting for a file's first diagnostics": opening,
      "waiting while typing": typing,
      "processor time until idle, all threads": opened,
      "the same after typing": typed,
      "peak memory": await usageOf(server, "peak"),
    };
  } finally {
    server.stop();
  }
}

async function compared(application: Application): Promise<[Costs, Costs]> {
  const root = installed(application);
  const sample = sampleOf(root, application.folders, FILES * 2);
  const sites = [...new Map(sample.map((site) => [site.file, site])).values()].slice(0, FILES);
  // Side by side, since the speed of a shared machine drifts from one minute to the next.
  return Promise.all([costsOf(root, sites, false), costsOf(root, sites, true)]);
}

export async function benchApplications(): Promise<string[]> {
  const runs = new Map<string, [Costs, Costs][]>();
  for (const application of applicationsIn("applications.json"))
    runs.set(application.name, [await compared(application)]);
  runs.set("all", [...runs.values()].flat());
  return [...runs].flatMap(([name, pairs]) => [
    name,
    ...(Object.keys(pairs[0]?.[0] ?? {}) as (keyof Costs)[]).map((cost) => {
      const sum = (side: 0 | 1): number => pairs.reduce((total, pair) => total + pair[side][cost], 0);
      return `  ${cost}: ${sum(0).toFixed(0)} → ${sum(1).toFixed(0)} (${(sum(1) / sum(0)).toFixed(2)}×)`;
    }),
  ]);
}
