// The only door to the analysis: questions in, plain answers out.
export { Analyzer, type Basis } from "./analyzer";
export type * from "./answer";
export { nodeOf, type Subject } from "./questions/calls";
