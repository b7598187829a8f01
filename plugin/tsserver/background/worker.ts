// The thread that finishes slow answers. It parses and evaluates; all else it asks of tsserver's thread.
import { parentPort, receiveMessageOnPort, workerData } from "node:worker_threads";
import { createRequire } from "node:module";
import { answerTo } from "../../analysis";
import { isChecked } from "../../source/checker";
import { reportOf } from "../../source/errors";
import { MAX_PARSED_SIZE } from "../../source/files";
import { Recent } from "../../source/recent";
import type { Sources } from "../../source/sources";
import { type Address, addressOf, type CallNode, nodeIn } from "../../source/syntax";
import { ts, type TS, useTypeScript } from "../../source/typescript";
import type { Job, Remote, Reply, Report, Setup } from "./messages";

class Outdated extends Error {}

const report = (message: Report): void => parentPort?.postMessage(message);

/** Serves jobs if this is our worker. It runs the plugin's own file, so that there is nothing more to ship. */
export function serveJobs(): void {
  const setup = workerData as Setup | undefined;
  if (!setup?.isTsDelegates) return;
  useTypeScript(createRequire(setup.typescript)(setup.typescript) as typeof TS);
  const project = new RemoteProject(setup);
  parentPort?.on("message", ({ address, isCall, question, checkJs }: Job) => {
    try {
      project.options = { checkJs };
      const node = project.nodeAt(address);
      if (!node) throw new Error(`The node at ${address.pos} was not found.`);
      report({ answer: answerTo(project, isCall ? { call: node as CallNode } : { declaration: node }, question) });
    } catch (error) {
      report({ problem: error instanceof Outdated ? undefined : reportOf(error) });
    }
  });
}

class RemoteProject implements Sources {
  options: TS.CompilerOptions = {};
  private readonly parsed = new Recent<{ version: string; file: TS.SourceFile }>(MAX_PARSED_SIZE);

  constructor(private readonly setup: Setup) {}

  resolve: Sources["resolve"] = (...all) => this.ask("resolve", ...all);
  hasOtherBuild: Sources["hasOtherBuild"] = (...all) => this.ask("hasOtherBuild", ...all);
  filesMatching: Sources["filesMatching"] = (...all) => this.ask("filesMatching", ...all);
  recall: Sources["recall"] = (...all) => this.ask("recall", ...all);
  remember: Sources["remember"] = (...all) => this.ask("remember", ...all);
  types: Sources["types"] = (name, ...[node, ...about]) => this.ask("types", name, addressOf(node), ...about) as never;
  isChecked: Sources["isChecked"] = (file) => isChecked(this.options, file);
  /** Nobody waits for this thread. */
  spend: Sources["spend"] = () => undefined;

  file(fileName: string, maxSize?: number): TS.SourceFile | undefined {
    const known = this.parsed.get(fileName);
    const source = this.ask("source", fileName, known?.version, maxSize);
    if (source?.text === undefined) return source && known?.file;
    const file = ts.createSourceFile(fileName, source.text, ts.ScriptTarget.Latest, true, source.kind);
    this.parsed.set(fileName, { version: source.version, file }, source.text.length);
    return file;
  }

  nodeAt(address: Address): TS.Node | undefined {
    const root = this.file(address.file, Infinity);
    return root && nodeIn(root, address);
  }

  private ask<Method extends keyof Remote>(
    method: Method,
    ...parameters: Parameters<Remote[Method]>
  ): ReturnType<Remote[Method]> {
    const { signal, replies } = this.setup;
    Atomics.store(signal, 0, 0);
    report({ method, parameters });
    // A wake-up that was meant for the last reply may come late.
    while (!Atomics.load(signal, 0)) Atomics.wait(signal, 0, 0);
    const reply = receiveMessageOnPort(replies)?.message as Reply;
    if ("isOutdated" in reply) throw new Outdated();
    return reply.result as ReturnType<Remote[Method]>;
  }
}
