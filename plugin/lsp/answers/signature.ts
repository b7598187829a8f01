import type { SignatureHelp, SignatureHelpParams, SignatureInformation } from "vscode-languageserver";
import { returnTypeIn } from "../../features/hover";
import { signatureHelpAt } from "../../features/signature";
import type { Answer } from "./answer";
import { documentationOf } from "./markup";

interface Ours {
  name: string;
  signature: SignatureInformation;
  active: number | null;
}

export const signatureHelp: Answer<SignatureHelpParams, Ours, SignatureHelp> = {
  ours(question, { position }) {
    const help = signatureHelpAt(question.context, question.text.offsetAt(position));
    if (!help) return undefined;
    const client = question.client.textDocument?.signatureHelp?.signatureInformation;
    let label = help.name + help.prefix;
    const parameters = help.pieces.map((piece, index) => {
      const start = (label += index ? help.separator : "").length;
      label += piece.label;
      return {
        // The protocol counts these in UTF-16, whatever the encoding of positions.
        label: client?.parameterInformation?.labelOffsetSupport
          ? ([start, label.length] as [number, number])
          : piece.label,
        documentation: documentationOf(piece.documentation, client?.documentationFormat, question),
      };
    });
    const documentation = documentationOf(help.documentation, client?.documentationFormat, question);
    return {
      name: help.name,
      signature: { label: label + help.suffix, documentation, parameters },
      active: help.active >= parameters.length && client?.noActiveParameterSupport ? null : help.active,
    };
  },

  merge(host, { name, signature, active }, _, client) {
    const selected = host?.signatures[host.activeSignature ?? 0];
    // Inside `outer(inner({ … }))` a host may speak of another call than ours.
    const same = selected && /[^(<]*/.exec(selected.label)?.[0].endsWith(name.replace(/.*\./, ""));
    const each = client.textDocument?.signatureHelp?.signatureInformation?.activeParameterSupport;
    const first = {
      ...signature,
      label: signature.label + (same ? returnTypeIn(selected.label) : ""),
      documentation: (same && selected.documentation) || signature.documentation,
      ...(each && { activeParameter: active }),
    };
    const overloads = same && host && host.signatures.length > 1 ? host.signatures : [];
    return {
      signatures: [first, ...overloads.map((one) => (each ? { activeParameter: host?.activeParameter, ...one } : one))],
      activeSignature: 0,
      activeParameter: active,
    };
  },
};
