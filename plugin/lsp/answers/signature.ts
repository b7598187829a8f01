import type {
  ParameterInformation,
  SignatureHelp,
  SignatureHelpParams,
  SignatureInformation,
} from "vscode-languageserver";
import { returnTypeIn } from "../../features/hover";
import { type HostSignature, popupOf, type SignatureHelp as Help, signatureHelpAt } from "../../features/signature";
import type { RichText } from "../../features/text";
import type { Answer } from "./answer";
import { asDocumentation, type Documentation, kindFor, render, textOf } from "./markup";

/** Its documentation is rendered already: only the worker knows where a link leads. */
export const signatureHelp: Answer<SignatureHelpParams, Help, SignatureHelp> = {
  ours(question, { position }) {
    const help = signatureHelpAt(question.context, question.text.offsetAt(position));
    const kind = kindFor(question.client.textDocument?.signatureHelp?.signatureInformation?.documentationFormat);
    const rendered = <Part extends { documentation: RichText }>(part: Part): Part => ({
      ...part,
      documentation: [render(part.documentation, kind, question)],
    });
    return (
      help && { ...rendered(help), groups: help.groups.map((one) => ({ ...one, pieces: one.pieces.map(rendered) })) }
    );
  },

  merge(host, help, _, capabilities) {
    const client = capabilities.textDocument?.signatureHelp?.signatureInformation;
    const kind = kindFor(client?.documentationFormat);
    const documentationOf = (...paragraphs: string[]): Documentation =>
      asDocumentation(paragraphs.filter(Boolean).join("\n\n"), client?.documentationFormat);
    const index = host?.activeSignature ?? 0;
    const chosen = host?.signatures[index];
    // Inside `outer(inner({ … }))` a host speaks of the outer call, if it knows nothing of the inner one.
    const isNamed = /[^(<]*/.exec(chosen?.label ?? "")?.[0].endsWith(help.name.replace(/.*\./, ""));
    const selected = isNamed || help.isStated ? chosen : undefined;
    const { opening, pieces, closing, active, bags } = popupOf(help, selected && partsOf(selected));

    let label = opening;
    const parameters = pieces.map((piece, at): ParameterInformation => {
      const start = (label += at ? ", " : "").length;
      label += piece.label;
      return {
        // The protocol counts these in UTF-16, whatever the encoding of positions.
        label: client?.parameterInformation?.labelOffsetSupport ? [start, label.length] : piece.label,
        documentation: documentationOf(
          textOf(selected?.parameters?.[piece.host ?? -1]?.documentation) || piece.documentation.join(""),
        ),
      };
    });
    const activeParameter = active >= parameters.length && client?.noActiveParameterSupport ? null : active;
    const each = client?.activeParameterSupport;
    const signature = {
      label: label + closing,
      documentation: documentationOf(
        textOf(selected?.documentation) || help.documentation.join(""),
        render(bags, kind),
      ),
      parameters,
      ...(each && { activeParameter }),
    };
    const all = host?.signatures.map((one) => (each ? { activeParameter: host.activeParameter, ...one } : one));
    return all && selected
      ? { signatures: all.with(index, signature), activeSignature: index, activeParameter }
      : { signatures: [signature], activeSignature: 0, activeParameter };
  },
};

/** A parameter is given by its offsets in the label, or by its text. */
function partsOf({ label, parameters = [] }: SignatureInformation): HostSignature {
  let end = 0;
  const spans = parameters.map(({ label: own }): [number, number] => {
    const start = typeof own === "string" ? label.indexOf(own, end || label.indexOf("(")) : own[0];
    return [start, (end = typeof own === "string" ? start + own.length : own[1])];
  });
  const [start] = spans[0] ?? [];
  if (start === undefined || spans.some(([one]) => one < 0))
    return { prefix: `${/[^(]*/.exec(label)?.[0]}(`, parameters: [], suffix: `)${returnTypeIn(label)}` };
  return {
    prefix: label.slice(0, start),
    parameters: spans.map((span, index) => ({
      label: label.slice(...span),
      documentation: textOf(parameters[index]?.documentation),
    })),
    suffix: label.slice(end),
  };
}
