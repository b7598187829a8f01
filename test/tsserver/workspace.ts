// A real tsserver over files in a temporary folder. Both go when the test ends.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type ts from "typescript";
import { onTestFinished } from "vitest";
import { locate, Server, type ServerOptions, WITH_PLUGIN } from "../../scripts/tsserver";

export function temporaryFolder(files: Record<string, string>) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "ts-delegates-test-")));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text.replace("$0", ""));
  }
  return folder;
}

/** `$0` in a file is the cursor. */
export async function workspace(files: Record<string, string>, options: ServerOptions = {}) {
  const root = temporaryFolder(files);
  const logFile = path.join(temporaryFolder({}), "tsserver.log");
  const args = ["--logVerbosity", "normal", "--logFile", logFile, ...(options.args ?? [])];
  const server = await Server.start({ ...WITH_PLUGIN, ...options, args });
  onTestFinished(() => server.stop());
  let cursor: ts.server.protocol.FileLocationRequestArgs;

  const ask = async <Body>(command: string, more = {}) => server.request<Body>(command, { ...cursor, ...more });
  const entries = async () => (await server.completions(cursor))?.entries ?? [];
  const diagnostics = async () => [
    ...((await ask<ts.server.protocol.Diagnostic[]>("semanticDiagnosticsSync")) ?? []),
    ...((await ask<ts.server.protocol.Diagnostic[]>("suggestionDiagnosticsSync")) ?? []),
  ];
  return {
    root,
    server,
    ask,
    entries,
    diagnostics,
    /** Opens a file, with a text that the disk need not have. */
    async open(name: string, text = files[name]) {
      const file = path.join(root, name);
      if (text.includes("$0")) cursor = locate(file, text, text.indexOf("$0"));
      const openFiles = [{ file, fileContent: text.replace("$0", ""), projectRootPath: root }];
      await server.request("updateOpen", { openFiles });
    },
    options: async () => (await entries()).filter(({ source }) => source === "ts-delegates").map(({ name }) => name),
    codes: async () => (await diagnostics()).filter(({ source }) => source === "ts-delegates").map(({ code }) => code),
    configure: (configuration: unknown) =>
      server.request("configurePlugin", { pluginName: "ts-delegates", configuration }),
    /** Writes a file, and has the server load its projects again. */
    async reload(name: string, text: string) {
      fs.writeFileSync(path.join(root, name), text);
      // Older servers answer only the second request.
      server.request("reloadProjects", {}).catch(() => {});
      await server.request("status", {});
    },
    /** The plugin's lines in the server's log. */
    log: () => [...fs.readFileSync(logFile, "utf8").matchAll(/\] ts-delegates: (.*)/g)].map((match) => match[1]),
  };
}
