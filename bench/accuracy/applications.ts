// Empties the literals and elements of published applications, and counts how many of their authors' keys come back.
import fs from "node:fs";
import path from "node:path";
import { Server, WITH_PLUGIN } from "../../scripts/tsserver";
import { type Application, applicationsIn, installed } from "./application";
import { membersAt, share } from "./members";
import { sampleOf } from "./sites";

const SITES = 80;
const TAKES_DATA =
  /^(Object\.|JSON\.|Promise\.resolve$|set[A-Z]\w*$|dispatch$|debug$)|\.(push|set|add|emit|setState|call|bind)$|PropTypes\.\w+$/;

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
  for (const application of applicationsIn("applications.json")) {
    const keys = await offers(application, lists);
    print(application.name, keys);
    all.push(...keys);
  }
  print("all", all);
}
