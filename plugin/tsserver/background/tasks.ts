// One unfinished answer, as a task for the worker.
import type { Unfinished } from "../../analysis";
import { reportOf } from "../../source/errors";
import { idOf } from "../../source/memo";
import { Inputs, Project } from "../../source/project";
import { ts } from "../../source/typescript";
import type { ServiceHost } from "../host";
import type { Remote, Reply } from "./messages";
import type { Task } from "./thread";

export interface Owner {
  project: Project;
  host: ServiceHost;
  log(problem: string): void;
  onFinished(): unknown;
  isClosed(): boolean;
}

/** Call this within the request that left the answer unfinished. */
export function taskFor(
  unfinished: Unfinished,
  isUrgent: boolean,
  { project, host, log, onFinished, isClosed }: Owner,
): Task {
  const { address, isCall, question } = unfinished;
  const state = (): string => `${idOf(host.parsed(address.file) ?? host)} ${host.typesStamp(address.file)}`;
  const [asked, types, { checkJs }] = [state(), host.typesStamp(address.file), host.compilerOptions()];
  const inputs = new Inputs(project.optionsStamp);
  let recording: Inputs | undefined = inputs;
  let isFirst = true;

  const answer = (method: keyof Remote, parameters: unknown[]): Reply => {
    // Packages do not change with an edit, so their summaries are finished all the same.
    if (recording === inputs && state() !== asked) return { isOutdated: true };
    // The answer rests on its slice of the file that was asked about, and not on all of it.
    project.inputs = isFirst ? undefined : recording;
    const [name, at, ...about] = parameters as Parameters<Remote["types"]>;
    const node = method === "types" && project.nodeAt(at);
    const result: unknown =
      method === "types"
        ? node && Reflect.apply(project.types, project, [name, node, ...about])
        : Reflect.apply(project[method], project, parameters);
    if (!isFirst) recording = project.inputs;
    isFirst = false;
    return { result };
  };
  /** A project may be closed at any time, and nothing here may throw into tsserver. */
  const guarded = <Result>(work: () => Result): Result | undefined => {
    // That of the last request has long passed.
    project.deadline = undefined;
    try {
      return isClosed() ? undefined : host.during(work);
    } catch (error) {
      if (!(error instanceof ts.OperationCanceledException))
        log(`finishing an answer failed in ${address.file}: ${reportOf(error)}`);
      return undefined;
    } finally {
      project.inputs = undefined;
    }
  };

  return {
    isUrgent,
    start: () =>
      guarded(() => (state() === asked && !unfinished.isDone() ? { address, isCall, question, checkJs } : undefined)),
    reply: (method, parameters) => guarded(() => answer(method, parameters)) ?? { isOutdated: true },
    end(outcome) {
      if ("answer" in outcome) {
        unfinished.finish(outcome.answer, { inputs, types: inputs.usedTypes ? types : undefined });
        onFinished();
      } else if (outcome.problem) {
        log(`finishing an answer failed in ${address.file}: ${outcome.problem}`);
        unfinished.giveUp();
      }
    },
  };
}
