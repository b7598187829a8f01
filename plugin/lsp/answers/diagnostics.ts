import {
  type Diagnostic,
  DiagnosticSeverity,
  DiagnosticTag,
  type DocumentDiagnosticParams,
  type DocumentDiagnosticReport,
} from "vscode-languageserver";
import { CODES, diagnosticsOf } from "../../features/diagnostics";
import { type Answer, SOURCE } from "./answer";

export const diagnostics: Answer<DocumentDiagnosticParams, Diagnostic[], DocumentDiagnosticReport> = {
  ours(question) {
    const { diagnostic: pulled, publishDiagnostics: pushed } = question.client.textDocument ?? {};
    const relates = pulled?.relatedInformation ?? pushed?.relatedInformation;
    const found = diagnosticsOf(question.context).map(({ code, level, message, related, ...range }): Diagnostic => {
      const relatedInformation = related.map((one) => ({
        location: question.locationOf(one.place),
        message: one.message,
      }));
      return {
        range: question.rangeOf(range),
        severity: level === "warning" ? DiagnosticSeverity.Warning : DiagnosticSeverity.Hint,
        code,
        source: SOURCE,
        message,
        ...(code === CODES.unread && { tags: [DiagnosticTag.Unnecessary] }),
        ...(relates && related.length > 0 && { relatedInformation }),
      };
    });
    return found.length ? found : undefined;
  },

  merge(host, ours) {
    return { ...host, kind: "full", items: [...(host?.kind === "full" ? host.items : []), ...ours] };
  },
};
