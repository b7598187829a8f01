// One unfinished answer, as a task for the worker.
import { answerTo, LOST, type Unfinished } from "../../analysis";
import { Deadline, Late, PROPERTY_STEPS } from "../../source/deadline";
import { reportOf } from "../../source/errors";
import { idOf } from "../../source/memo";
import { Inputs } from "../../source/inputs";
import { Project } from "../../source/project";
import type { CallNode } from "../../source/syntax";
import { ts } from "../../source/typescript";
import type { ServiceHost } from "../host";
import { BETWEEN_REQUESTS, deadlineOfTry } from "./deadlines";
import type { Remote, Reply } from "./messages";
import type { Task } from "./thread";

export interface Owner {
  project: Project;
  host: ServiceHost;
  log(problem: string): void;
  onFinished(): unknown;
  /** Its project or its file was closed. */
  isUnwanted(): boolean;
}

/**
 * Tries on tsserver's thread. A run starts anew each time, but finds the files that the last one parsed, so they go
 * on while they reach new files. One that reaches none may still have had the checker do its part.
 */
const MAX_TRIES = { inAll: 20, withoutNewFile: 2 };

/** Call this within the request that left the answer unfinished. */
export function taskFor(
  unfinished: Unfinished,
  isUrgent: boolean,
  { project, host, log, onFinished, isUnwanted }: Owner,
): Task {
  const { address, isCall, question } = unfinished;
  const state = (): string => `${idOf(host.parsed(address.file) ?? host)} ${host.typesStamp(address.file)}`;
  const [asked, types, { checkJs }] = [state(), host.typesStamp(address.file), host.compilerOptions()];
  const newInputs = (): Inputs => new Inputs(project.optionsStamp, address.file);
  let inputs = newInputs();
  let recording: Inputs | undefined = inputs;
  /** The keys of the summaries that the worker is making, outermost first. */
  const making: string[] = [];
  const lost = new Set<string>();
  let isFirst = true;
  let turns = 0;
  const tries = { inAll: 0, withoutNewFile: 0 };

  const finish = (found: unknown, from: Inputs): void => {
    unfinished.finish(found, { inputs: from, types: from.asked.length ? types : undefined });
    onFinished();
  };
  const attempt = (): void => {
    const node = project.nodeAt(address);
    const deadline = (project.deadline = deadlineOfTry());
    const own = (project.inputs = newInputs());
    const found = node && answerTo(project, isCall ? { call: node as CallNode } : { declaration: node }, question);
    if (node && !deadline.stops) finish(found, own);
    if (deadline.gains) tries.withoutNewFile = 0;
  };

  const answer = (method: keyof Remote, parameters: unknown[]): Reply => {
    // Packages do not change with an edit, so their summaries are finished all the same.
    if (recording === inputs && state() !== asked) return { isOutdated: true };
    // The answer rests on its slice of the file that was asked about, and not on all of it.
    project.inputs = isFirst ? undefined : recording;
    const [name, at, ...about] = parameters as Parameters<Remote["types"]>;
    const node = method === "types" && project.nodeAt(at);
    // Each turn is sure to read further than the last, even where the checker starts afresh.
    if (node) project.deadline = new Deadline(BETWEEN_REQUESTS, turns * PROPERTY_STEPS.printed);
    const result: unknown =
      method === "types"
        ? node && Reflect.apply(project.types, project, [name, node, ...about])
        : Reflect.apply(project[method], project, parameters);
    if (method === "recall" && !result) making.push(parameters[0] as string);
    if (method === "remember") making.pop();
    if (!isFirst) recording = project.inputs;
    [isFirst, turns] = [false, 0];
    return { result };
  };
  /** Ends the summaries that a dead worker was making. The outermost is not made again until its files change. */
  const abandon = (): void => {
    project.inputs = recording;
    for (let key; (key = making.pop());) project.remember(key, making.length ? undefined : LOST, 1);
    project.inputs = undefined;
  };
  /** A project may be closed at any time, and nothing here may throw into tsserver. */
  const guarded = <Result>(work: () => Result): Result | undefined => {
    try {
      return isUnwanted() ? undefined : host.during(work);
    } catch (error) {
      if (error instanceof Late) turns++;
      else if (!(error instanceof ts.OperationCanceledException))
        log(`finishing an answer failed in ${address.file}: ${reportOf(error)}`);
      return undefined;
    } finally {
      project.inputs = project.deadline = undefined;
    }
  };

  return {
    isUrgent,
    attempt() {
      if (++tries.inAll > MAX_TRIES.inAll || ++tries.withoutNewFile > MAX_TRIES.withoutNewFile) return false;
      guarded(attempt);
      return true;
    },
    start() {
      [recording, isFirst, making.length] = [(inputs = newInputs()), true, 0];
      return guarded(() =>
        state() === asked && !unfinished.isDone() ? { address, isCall, question, checkJs } : undefined,
      );
    },
    reply(method, parameters) {
      const before = turns;
      return guarded(() => answer(method, parameters)) ?? (turns > before ? undefined : { isOutdated: true });
    },
    end(outcome) {
      if ("answer" in outcome) finish(outcome.answer, inputs);
      else if (outcome.problem) {
        log(`finishing an answer failed in ${address.file}: ${outcome.problem}`);
        unfinished.giveUp("failure", inputs);
      }
    },
    endedWorker(problem) {
      log(`an answer in ${address.file} ended the worker, and is cut: ${problem}`);
      // Without that package, the rest of the answer may still be had.
      const [culprit] = making;
      const hasRest = culprit !== undefined && !lost.has(culprit) && !!lost.add(culprit);
      abandon();
      if (!hasRest) unfinished.giveUp("memory", inputs);
      return hasRest;
    },
  };
}
