// After an edit of another file, an answer's queries are asked again. That costs far less than a new run.
import { Late, QUERY_STEPS } from "../../../source/deadline";
import { Inputs } from "../../../source/inputs";
import { idOf } from "../../../source/memo";
import type { Project } from "../../../source/project";
import { type Asked, digestOfReply } from "../../../source/queries";
import { type Address, nodeIn, type Span } from "../../../source/syntax";
import { ts, type TS } from "../../../source/typescript";

/** Where a question and its slice stood, in one version of their file. */
export interface Origin {
  subject: Address;
  spans: readonly Span[];
  version: number;
}

/** Whether the queries of a run get the same replies, now that its slice stands at `spans`. */
export function repliesAreSame(
  project: Project,
  asked: readonly Asked[],
  then: Origin,
  subject: TS.Node,
  spans: readonly Span[],
): boolean {
  const isSame = ({ query, reply }: Asked): boolean => {
    project.spend(QUERY_STEPS);
    if ("pattern" in query) return digestOfReply(project.filesMatching(query.pattern)) === reply;
    const { name, at, about } = query;
    const isHome = at.file === then.subject.file;
    const node = isHome ? nodeNow(at, then, subject, spans) : project.nodeAt(at);
    if (isHome && !node) return false;
    return digestOfReply(node && Reflect.apply(project.types, project, [name, node, ...about])) === reply;
  };
  // The deadline holds only while inputs are recorded.
  project.inputs = new Inputs(project.optionsStamp);
  try {
    return asked.every(isSame);
  } catch (error) {
    if (error instanceof Late) return false;
    throw error;
  } finally {
    project.inputs = undefined;
  }
}

/** The node of the subject's file that stood at an address; `undefined` if it lay outside the slice. */
function nodeNow(at: Address, then: Origin, subject: TS.Node, spans: readonly Span[]): TS.Node | undefined {
  const file = subject.getSourceFile();
  if (at.kind === ts.SyntaxKind.SourceFile) return file;
  if (at.pos === then.subject.pos && at.end === then.subject.end && at.kind === then.subject.kind) return subject;
  if (then.version === idOf(file)) return nodeIn(file, at);
  const index = then.spans.findIndex(({ pos, end }) => pos <= at.pos && at.end <= end);
  const [before, now] = [then.spans[index], spans[index]];
  const shift = before && now && now.pos - before.pos;
  return shift === undefined ? undefined : nodeIn(file, { ...at, pos: at.pos + shift, end: at.end + shift });
}
