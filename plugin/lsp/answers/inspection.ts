import type { Position } from "vscode-languageserver";
import { inspectCall, type Inspection } from "../../features/inspection";
import { ts } from "../../source/typescript";
import type { Answer } from "./answer";

/** For the VS Code extension. Without a position, nothing is analysed. */
export const inspection: Answer<{ position?: Position }, Inspection, Inspection> = {
  ours: ({ context, text }, { position }) => ({
    typescript: ts.version,
    settings: context.settings,
    call: position && context.settings.enable ? inspectCall(context, text.offsetAt(position)) : undefined,
  }),

  merge: (_, ours) => ours,
};
