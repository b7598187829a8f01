// What passes between tsserver's thread and the worker that finishes slow answers.
import type { MessagePort } from "node:worker_threads";
import type { Unfinished } from "../../analysis";
import type { TypeQuestion } from "../../source/checker";
import { Project } from "../../source/project";
import type { Address } from "../../source/syntax";

export interface Setup {
  /** Tells our worker from one that a host loads the plugin in. */
  isTsDelegates: true;
  /** The file of the host's own TypeScript. */
  typescript: string;
  /** Replies come here, and the worker sleeps on `signal` until one has. */
  replies: MessagePort;
  signal: Int32Array;
}

export type Job = Pick<Unfinished, "address" | "isCall" | "question"> & { checkJs: boolean | undefined };

/** What the worker asks of the project. It has no other view of it, so both threads reach the same answer. */
export interface Remote extends Pick<
  Project,
  "source" | "resolve" | "hasOtherBuild" | "recall" | "remember" | "filesMatching"
> {
  types(name: TypeQuestion, address: Address, ...about: unknown[]): unknown;
}

export type Report =
  | { method: keyof Remote; parameters: unknown[] }
  | { answer: unknown }
  /** Without a problem, the job was given up. */
  | { problem: string | undefined };

export type Reply = { result: unknown } | { isOutdated: true };
