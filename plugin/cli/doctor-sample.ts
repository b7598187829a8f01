// Asks for the options of a sample call, by the same way as an editor would. The sample is never written to disk.
import { spawn, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import {
  type CompletionList,
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";
import type { TS } from "../source/typescript";

const NAME = "ts-delegates";
const FILE = "ts-delegates-sample.ts";
const LINES = [
  'function page({ title, category = "General" }: any) {}',
  "function product({ price, ...rest }: any) { page(rest); }",
  "product({  });",
];
const CURSOR = { line: 2, character: "product({ ".length };
export const SAMPLE_OPTIONS = ["price", "title", "category"];
/** Milliseconds after which a server counts as hung. */
const PATIENCE = 90_000;

/** Each server has its own name for this. */
const OFF = { disableAutomaticTypeAcquisition: true, tsserver: { automaticTypeAcquisition: { enabled: false } } };
export const NO_TYPE_ACQUISITION = {
  options: { disableAutomaticTypingAcquisition: true, userPreferences: OFF },
  settings: { "js/ts": OFF, typescript: OFF, javascript: OFF },
};

/** Through the tsserver of the `typescript` package in `home`, with the plugin. */
export function sampleFromPlugin(folder: string, home: string): string[] {
  const entry = path.join(home, "lib/tsserver.js");
  if (!fs.existsSync(entry)) throw new Error(`${entry} does not exist.`);
  const file = path.join(folder, FILE);
  const requests = [
    { command: "open", arguments: { file, fileContent: LINES.join("\n"), projectRootPath: folder } },
    { command: "completionInfo", arguments: { file, line: CURSOR.line + 1, offset: CURSOR.character + 1 } },
  ];
  const input = requests.map((one, seq) => `${JSON.stringify({ seq, type: "request", ...one })}\n`).join("");
  // tsserver loads a plugin only from a node_modules, and this package need not be in one.
  const probe = fs.mkdtempSync(path.join(os.tmpdir(), `${NAME}-doctor-`));
  try {
    fs.mkdirSync(path.join(probe, "node_modules"));
    fs.symlinkSync(path.dirname(__dirname), path.join(probe, "node_modules", NAME), "junction");
    const flags = ["--disableAutomaticTypingAcquisition", "--globalPlugins", NAME, "--pluginProbeLocations", probe];
    const { stdout, stderr, error } = spawnSync(process.execPath, [entry, ...flags], {
      input,
      encoding: "utf8",
      timeout: PATIENCE,
      maxBuffer: Infinity,
    });
    const line = /^\{"seq":\d+,"type":"response","command":"completionInfo".*/m.exec(stdout)?.[0];
    if (!line) throw new Error(`tsserver gave no answer. ${/^\w*Error.*/m.exec(stderr)?.[0] ?? error?.message ?? ""}`);
    const { body, message } = JSON.parse(line) as TS.server.protocol.CompletionInfoResponse;
    if (!body) throw new Error(`tsserver said: ${message?.split("\n")[0]}`);
    return body.entries.filter(({ source }) => source === NAME).map(({ name }) => name);
  } finally {
    fs.rmSync(probe, { recursive: true, force: true });
  }
}

/** Through `ts-delegates lsp`, which finds the folder's TypeScript 7 by itself. */
export async function sampleFromServer(folder: string): Promise<string[]> {
  const args = [path.join(__dirname, "cli.js"), "lsp", "--stdio", "--timeout", String(PATIENCE)];
  const child = spawn(process.execPath, args, { stdio: ["pipe", "pipe", "ignore"], timeout: PATIENCE });
  const server = createMessageConnection(new StreamMessageReader(child.stdout), new StreamMessageWriter(child.stdin));
  let failure = "The language server gave no answer.";
  const ended = new Promise((resolve) => child.on("close", resolve).on("error", resolve)).then(() => server.dispose());
  server.onNotification("window/showMessage", ({ message }: { message: string }) => void (failure = message));
  server.onRequest((method, params) =>
    method === "workspace/configuration" ? (params as { items: unknown[] }).items.map(() => OFF) : null,
  );
  server.listen();
  try {
    const textDocument = { uri: pathToFileURL(path.join(folder, FILE)).href };
    await server.sendRequest("initialize", {
      processId: process.pid,
      rootUri: pathToFileURL(folder).href,
      capabilities: { workspace: { configuration: true } },
      initializationOptions: NO_TYPE_ACQUISITION.options,
    });
    await server.sendNotification("initialized", {});
    await server.sendNotification("textDocument/didOpen", {
      textDocument: { ...textDocument, languageId: "typescript", version: 1, text: LINES.join("\n") },
    });
    const params = { textDocument, position: CURSOR };
    const list = await server.sendRequest<CompletionList | null>("textDocument/completion", params);
    return (list?.items ?? []).filter(({ data }) => data?.source === NAME).map(({ label }) => label.replace(/\?$/, ""));
  } catch {
    throw new Error(failure.replace(`${NAME}: `, ""));
  } finally {
    child.stdin.end();
    await ended;
  }
}
