// A question as plain data, so that another thread can answer it.
import type { Sources } from "../../source/sources";
import type { TS } from "../../source/typescript";
import { signatureFrom } from "../evaluator/report/parameters";
import { askCallees } from "./callees";
import { askBag, askPositions, type Extent, nodeOf, type Subject } from "./calls";
import { askMembers } from "./members";

export type Question =
  | { about: "bag"; index: number; path: readonly string[]; extent: Extent }
  | { about: "parameters" }
  | { about: "members" }
  | { about: "callees" };

export function answerTo(project: Sources, subject: Subject, question: Question): unknown {
  if (question.about === "bag") return askBag(project, subject, question.index, question.path, question.extent);
  if (question.about === "parameters") return signatureFrom(askPositions(project, subject));
  const value = nodeOf(subject) as TS.Expression;
  if (question.about === "callees") return askCallees(project, value);
  const mayHide = project.types("mayHideMembers", value, project.isChecked(value.getSourceFile())) ?? true;
  return mayHide ? askMembers(project, value) : [];
}
