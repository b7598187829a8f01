// What passes between the main thread and the worker.
import type { ClientCapabilities } from "vscode-languageserver";
import type { AttributePreferences } from "../features/attributes";

export interface Setup {
  folder: string;
  encoding: string;
  client: ClientCapabilities;
}

/** A job's state, in memory that both threads share: a busy worker reads no messages. */
export const State = {
  wanted: 0,
  /** Not worth starting. One that has started runs on, so that its answer is cached for the next request. */
  late: 1,
  cancelled: 2,
};

/** The method of a job that only gets the checker ready. */
export const PREPARE = "prepare";

export interface Job {
  id: number;
  method: string;
  params: unknown;
  fileName: string;
  state: Int32Array;
  /** All open documents. Each has its content only if that changed since the last job. */
  documents: { uri: string; fileName: string; version: number; content?: string }[];
  /** The editor's settings, if they changed. */
  settings?: readonly unknown[];
  preferences: AttributePreferences;
}

export type Report = { id: number; ours: unknown } | { problem: string } | { isReady: true };
