// In typed applications: whether all that TypeScript says of a written key is still said, and how soon the key is listed.
import fs from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import type ts from "typescript";
import { locate, Server, WITH_PLUGIN } from "../../scripts/tsserver";
import { type Application, applicationsIn, installed } from "./application";
import { membersAt, share } from "./members";
import { sampleOf, type Site } from "./sites";

/** What one server says of one written key. */
interface Said {
  /** Its row in the list of the emptied literal, or -1. */
  row: number;
  /** The same in the very first list, before any pause. */
  firstRow: number;
  rows: number;
  label: string;
  documentation: string;
  definitions: string[];
}

const SITES = 50;
/** Where a closed type gives the names, our part joins the list after a pause in typing. */
const PAUSE = 1_000;
const VISIBLE_ROWS = 12;

async function saidAt(server: Server, root: string, { file, keys, starts, text, offset }: Site): Promise<Said[]> {
  const listed = async (): Promise<string[]> =>
    [...(await membersAt(server, root, file, text, offset))]
      .sort(([a, one], [b, other]) => one.sortText.localeCompare(other.sortText) || a.localeCompare(b))
      .map(([name]) => name);
  const firstRows = await listed();
  await setTimeout(PAUSE);
  const rows = await listed();
  const written = fs.readFileSync(file, "utf8");
  await server.request("updateOpen", { openFiles: [{ file, fileContent: written }] });
  const said: Said[] = [];
  for (const [index, key] of keys.entries()) {
    const at = locate(file, written, starts[index] ?? 0);
    const hover = await server.request<ts.server.protocol.QuickInfoResponseBody>("quickinfo", at);
    const places = await server.request<ts.server.protocol.FileSpan[]>("definition", at);
    const documentation = hover?.documentation ?? "";
    said.push({
      row: rows.indexOf(key),
      firstRow: firstRows.indexOf(key),
      rows: rows.length,
      label: hover?.displayString ?? "",
      documentation: typeof documentation === "string" ? documentation : documentation.map((one) => one.text).join(""),
      definitions: (places ?? []).map((place) => `${place.file}:${place.start.line}`),
    });
  }
  return said;
}

function lossesOf(stock: Said, ours: Said): string[] {
  const [first = ""] = ours.definitions;
  const losses = {
    entry: ours.row < 0,
    type: !ours.label.startsWith(stock.label) && !stock.label.endsWith(": any"),
    documentation: !ours.documentation.includes(stock.documentation),
    definition: stock.definitions.some((place) => !ours.definitions.includes(place)),
    "first definition": first.includes("/node_modules/") && first !== (stock.definitions[0] ?? first),
  };
  return Object.entries(losses).flatMap(([part, isLost]) => (isLost ? part : []));
}

/** Stock's word and ours on each written key that stock completes. */
async function compared(application: Application, lists: boolean): Promise<{ stock: Said; ours: Said }[]> {
  const root = installed(application);
  const servers = [await Server.start(), await Server.start(WITH_PLUGIN)];
  const all = [];
  try {
    for (const site of sampleOf(root, application.folders, SITES)) {
      const [stocks = [], others = []] = await Promise.all(servers.map((server) => saidAt(server, root, site)));
      for (const [index, stock] of stocks.entries()) {
        const ours = others[index];
        if (!ours || stock.row < 0) continue;
        all.push({ stock, ours });
        const losses = lossesOf(stock, ours).join(", ");
        const place = `${path.relative(root, site.file)}:${site.line} ${site.callee}`;
        if (lists && losses) console.log(`    ${place}, ${site.keys[index]} lost: ${losses}`);
        if (lists && ours.row >= VISIBLE_ROWS) console.log(`    ${place}, ${site.keys[index]}: row ${ours.row + 1}`);
      }
    }
  } finally {
    for (const server of servers) server.stop();
  }
  return all;
}

function summary(keys: readonly { stock: Said; ours: Said }[]): string {
  const worse = keys.filter(({ stock, ours }) => lossesOf(stock, ours).length);
  const long = keys.filter(({ ours }) => ours.rows > VISIBLE_ROWS);
  const visible = (server: "stock" | "ours", row: "row" | "firstRow" = "row"): string =>
    share(long.filter((key) => key[server][row] >= 0 && key[server][row] < VISIBLE_ROWS).length, long.length);
  return (
    `${keys.length} keys, ${worse.length} worse; of ${long.length} in long lists, ` +
    `in the first ${VISIBLE_ROWS} rows: stock ${visible("stock")}, ts-delegates ${visible("ours")}` +
    ` (${visible("ours", "firstRow")} before a pause)`
  );
}

export async function scoreTyped(lists: boolean): Promise<void> {
  const all = [];
  for (const application of applicationsIn("typed.json")) {
    const keys = await compared(application, lists);
    console.log(`  ${application.name}: ${summary(keys)}`);
    all.push(...keys);
  }
  console.log(`  all: ${summary(all)}`);
}
