// The thread that holds TypeScript and the analysis, so that loading and thinking never hold up a message.
import { pathToFileURL } from "node:url";
import { parentPort, workerData } from "node:worker_threads";
import typescript from "typescript";
import type { Location } from "vscode-languageserver";
import { Workspace } from "../features/workspace";
import { isDeclarationFile, realDisk } from "../source/disk";
import { getOrAdd, perNode } from "../source/memo";
import { Keystrokes } from "../source/packages";
import type { Place } from "../source/syntax";
import { type TS, useTypeScript } from "../source/typescript";
import { ANSWERS, DIAGNOSTICS, INSPECT } from "./answers";
import { type Job, PREPARE, type Report, type Setup, State } from "./jobs";
import { Text } from "./text";

useTypeScript(typescript);

const { folder, encoding, client } = workerData as Setup;
const report = (message: Report): void => parentPort?.postMessage(message);
const onProblem = (problem: string): void => report({ problem });
const disk = realDisk();
const textOf = perNode((file: TS.SourceFile) => new Text(file.text, encoding));

/** An import may spell a file in another case than the editor does. */
const keyOf = (fileName: string): string => (disk.caseSensitive ? fileName : fileName.toLowerCase());
const opened = (fileName: string): Job["documents"][number] | undefined => open.get(keyOf(fileName));

let open = new Map<string, Job["documents"][number]>();
let current: Job | undefined;
let isTyping = false;
const keystrokes = new Keystrokes();

/** The requests that an editor sends at each keystroke. */
const WHILE_TYPING = new Set(["textDocument/completion", "textDocument/signatureHelp", DIAGNOSTICS]);

const workspace = new Workspace({
  disk,
  folder,
  unsaved: (fileName) => opened(fileName)?.content,
  isCancelled: () => !!current && Atomics.load(current.state, 0) === State.cancelled,
  isTyping: () => isTyping,
  onBrokenConfig: onProblem,
  onWrongSetting: onProblem,
  onUnreadablePackages: onProblem,
});

function answer({ method, params, fileName, preferences }: Job): unknown {
  const document = opened(fileName);
  if (!document || isDeclarationFile(fileName)) return undefined;
  isTyping = WHILE_TYPING.has(method) && keystrokes.caused(method, fileName, document.version);
  workspace.use([...open.values()].map((one) => one.fileName));
  const context = workspace.contextOf(fileName);
  if (!context || (!context.settings.enable && method !== INSPECT)) return undefined;
  const { project } = context.analyzer;
  if (method === PREPARE) return void project.host.checker(context.file);

  const others = new Map<string, Text>();
  const locationOf = (place: Place): Location => {
    const file = project.file(place.file);
    const text = file
      ? textOf(file)
      : getOrAdd(others, place.file, () => new Text(disk.readFile(place.file) ?? "", encoding));
    return { uri: opened(place.file)?.uri ?? pathToFileURL(place.file).href, range: text.rangeOf(place) };
  };
  const text = textOf(context.file);
  const { uri, version } = document;
  const rangeOf = text.rangeOf.bind(text);
  return ANSWERS.get(method)?.ours({ context, client, preferences, uri, version, text, rangeOf, locationOf }, params);
}

parentPort?.on("message", (job: Job) => {
  open = new Map(job.documents.map((one) => [keyOf(one.fileName), { content: opened(one.fileName)?.content, ...one }]));
  if (job.settings) workspace.configure(job.settings);
  current = job;
  try {
    report({ id: job.id, ours: Atomics.load(job.state, 0) === State.wanted ? answer(job) : undefined });
  } catch (error) {
    if (!(error instanceof typescript.OperationCanceledException))
      onProblem(`${job.method} failed in ${job.fileName}: ${error instanceof Error ? error.stack : String(error)}`);
    report({ id: job.id, ours: undefined });
  }
});
report({ isReady: true });
