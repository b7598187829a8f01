// The only door to the analysis: questions in, plain answers out.
export { Analyzer, type Basis, type Unfinished } from "./analyzer";
export type * from "./answer";
export type { TraceLine } from "./evaluator/report/trace";
export { askTrace, type Extent, nodeOf, type Subject } from "./questions/calls";
export { LOST } from "./evaluator/summaries/summary";
export { FILE_LIMITS } from "./budget";
export { answerTo } from "./questions";
export type * from "./chain";
export { askChain, type ChainQuestion } from "./questions/chains";
export * from "./safety";
export { declaredOption } from "./evaluator/report/bag";
