// Compares the options that we find in a package's source with those that its published types declare.
import path from "node:path";
import { installCorpus } from "../../scripts/install";
import { Server, WITH_PLUGIN } from "../../scripts/tsserver";
import { type Case, casesOf, CURSOR } from "./cases";
import { membersAt, share } from "./members";

async function namesAt(server: Server, folder: string, { file, source }: Case): Promise<string[]> {
  const members = await membersAt(
    server,
    folder,
    path.join(folder, file),
    source.replace(CURSOR, ""),
    source.indexOf(CURSOR),
  );
  return [...members.keys()];
}

export async function scoreDeclared(lists: boolean): Promise<void> {
  const [typed, bare] = [installCorpus("declared", true), installCorpus("declared")];
  const [stock, ours] = [await Server.start(), await Server.start(WITH_PLUGIN)];
  const cases = casesOf("declared");
  const total = { found: 0, offered: 0, undeclared: 0 };
  try {
    for (const spec of cases) {
      const [declared, offered] = [await namesAt(stock, typed, spec), await namesAt(ours, bare, spec)];
      const missed = declared.filter((name) => !offered.includes(name));
      const undeclared = offered.filter((name) => !declared.includes(name));
      total.found += 1 - missed.length / declared.length;
      total.offered += offered.length;
      total.undeclared += undeclared.length;
      if (lists) console.log(`    ${spec.name}, missed: ${missed.join(" ")}; undeclared: ${undeclared.join(" ")}`);
    }
  } finally {
    for (const server of [stock, ours]) server.stop();
  }
  const { found, offered, undeclared } = total;
  console.log(
    `  found ${share(found, cases.length)}, declared ${share(offered - undeclared, offered)} (${offered - undeclared} of ${offered})`,
  );
}
