// Empties the literals and elements of published applications, and counts how many of their authors' keys come back.
import fs from "node:fs";
import path from "node:path";
import { Server, WITH_PLUGIN } from "../../scripts/tsserver";
import { type Application, applicationsIn, installed } from "./application";
import { membersAt, share } from "./members";
import { sampleOf } from "./sites";

const TAKES_DATA =
  /^(Object\.|JSON\.|Promise\.resolve$|set[A-Z]\w*$|dispatch$|debug$)|\.(push|set|add|emit|setState|call|bind)$|PropTypes\.\w+$/;

/** For each written key of one site, whether stock TypeScript and the plugin offer it. */
type Offers = { stock: boolean; ours: boolean }[];

async function offers(application: Application, lists: boolean): Promise<Offers[]> {
  const root = installed(application);
  const isData = (callee: string): boolean =>
    TAKES_DATA.test(callee) || !!application.takesData?.includes(callee.split(".").at(-1) ?? "");
  const servers = [await Server.start(), await Server.start(WITH_PLUGIN)];
  const all = [];
  try {
    // All sites are taken: in a sample, one literal with many keys moves the whole figure by several points.
    for (const { file, line, callee, keys, text, offset } of sampleOf(root, application.folders, Infinity)) {
      if (isData(callee)) continue;
      const [stock, ours] = await Promise.all(servers.map((server) => membersAt(server, root, file, text, offset)));
      for (const server of servers)
        await server.request("updateOpen", { openFiles: [{ file, fileContent: fs.readFileSync(file, "utf8") }] });
      all.push(keys.map((key) => ({ stock: !!stock?.has(key), ours: !!ours?.has(key) })));
      const missed = keys.filter((key) => !ours?.has(key));
      if (lists && missed.length)
        console.log(`    ${path.relative(root, file)}:${line} ${callee}, missed: ${missed.join(" ")}`);
    }
  } finally {
    for (const server of servers) server.stop();
  }
  return all;
}

/** Half the 95% interval of the share in other code like this. The keys of one site fare alike, so sites are the units. */
function marginOf(sites: readonly Offers[]): number {
  const hidden = sites.map((keys) => keys.filter(({ stock }) => !stock));
  const total = hidden.flat().length;
  const recovered = (keys: Offers): number => keys.filter(({ ours }) => ours).length;
  const overall = recovered(hidden.flat()) / total;
  return (1.96 * Math.hypot(...hidden.map((keys) => recovered(keys) - overall * keys.length))) / total;
}

export async function scoreApplications(lists: boolean): Promise<void> {
  const print = (name: string, sites: Offers[]): void => {
    const keys = sites.flat();
    const hidden = keys.filter(({ stock }) => !stock);
    const [recovered, lost] = [
      hidden.filter(({ ours }) => ours).length,
      keys.filter(({ stock, ours }) => stock && !ours).length,
    ];
    console.log(
      `  ${name}: ${sites.length} sites, ${keys.length} keys, ${hidden.length} hidden, ${recovered} recovered (${share(recovered, hidden.length)} ± ${share(marginOf(sites), 1)}), ${lost} lost`,
    );
  };
  const all = [];
  for (const application of applicationsIn("applications.json")) {
    const sites = await offers(application, lists);
    print(application.name, sites);
    all.push(...sites);
  }
  print("all", all);
}
