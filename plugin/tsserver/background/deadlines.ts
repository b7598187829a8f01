import { Deadline } from "../../source/deadline";

/** A turn of a walk that a request for diagnostics began. */
export const LATE_DIAGNOSTICS = "late diagnostics";
/** Milliseconds that tsserver's thread works at a stretch between requests. */
export const BETWEEN_REQUESTS = 30;

/** Milliseconds that a request works before it gives what it has. Any other request is one that the user waits for. */
const MILLISECONDS: Record<string, number | undefined> = {
  completion: 30,
  "completion details": 50,
  "signature help": 30,
  hover: 50,
  definition: 50,
  refactors: 30,
  "quick fixes": 50,
  warnings: 10,
  hints: 10,
  [LATE_DIAGNOSTICS]: BETWEEN_REQUESTS,
};
/** Steps for diagnostics after a keystroke. The next keystroke would undo a longer effort, and the worker waits for a pause. */
const WHILE_TYPING = 256;
/** Sure steps of a completion. It is asked again, and the usual number takes over 100 ms while the engine is cold. */
const OF_COMPLETION = 1_000;
/** Nodes that each turn of a walk is sure to pass, so that it ends on any machine. */
const OF_WALK = 100;

export function isDiagnostic(request: string): boolean {
  return request === "warnings" || request === "hints" || request === LATE_DIAGNOSTICS;
}

export function isFromEditor(request: string): boolean {
  return request !== "warming" && request !== "indexing" && request !== LATE_DIAGNOSTICS;
}

/**
 * For a try between requests at an answer that nobody waits for. A request that comes meanwhile waits for it, but a
 * worker would cost half a second and 80 MB before it began.
 */
export function deadlineOfTry(): Deadline {
  return new Deadline(50, 4_000, 200_000);
}

/** For the walk over a long file. Its questions have the deadline of the request. */
export function deadlineOfWalk(): Deadline {
  return new Deadline(BETWEEN_REQUESTS, OF_WALK);
}

export function deadlineFor(request: string, isTyping: boolean): Deadline | undefined {
  if (request === "warming") return new Deadline(0, 0);
  if (isTyping && isDiagnostic(request)) return new Deadline(3, WHILE_TYPING);
  const milliseconds = MILLISECONDS[request];
  if (milliseconds === undefined) return undefined;
  return new Deadline(milliseconds, request === "completion" ? OF_COMPLETION : undefined);
}
