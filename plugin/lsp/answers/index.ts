import { codeActions } from "./actions";
import type { Answer } from "./answer";
import { completion } from "./completion";
import { definition } from "./definition";
import { diagnostics } from "./diagnostics";
import { hover } from "./hover";
import { inspection } from "./inspection";
import { references } from "./references";
import { prepareRename, rename } from "./rename";
import { signatureHelp } from "./signature";

export const DIAGNOSTICS = "textDocument/diagnostic";
/** Ours alone: the server behind is not asked, and no time limit applies. */
export const INSPECT = "tsDelegates/inspect";

/** The requests that we add to, by method. */
export const ANSWERS = new Map<string, Answer<unknown, unknown, unknown>>([
  ["textDocument/signatureHelp", signatureHelp],
  ["textDocument/completion", completion],
  ["textDocument/hover", hover],
  ["textDocument/definition", definition],
  ["textDocument/references", references],
  ["textDocument/prepareRename", prepareRename],
  ["textDocument/rename", rename],
  ["textDocument/codeAction", codeActions],
  [DIAGNOSTICS, diagnostics],
  [INSPECT, inspection],
]);
