import { bareName, completionsAt, keyOrderAt } from "../features/completion";
import { definitionAt } from "../features/definition";
import { hoverAt } from "../features/hover";
import { signatureHelpAt } from "../features/signature";
import type { TS } from "../source/typescript";
import { completionDetails, withCompletions, withDefinition, withHover, withSignature } from "./answers";
import { chainOverrides } from "./chains";
import { diagnosticOverrides } from "./diagnostics";
import { overlay } from "./overlay";
import { SOURCE, spanOf } from "./parts";
import { refactorOverrides } from "./refactors";
import { type Environment, Session } from "./session";

/** The service with our answers added. Every trailing argument is passed on: newer hosts have more of them. */
export function decorate(environment: Environment, session = new Session(environment)): TS.LanguageService {
  const { service } = environment;
  const overrides: Partial<TS.LanguageService> = {
    getCompletionsAtPosition: (fileName, position, options, ...rest) => {
      const host = service.getCompletionsAtPosition(fileName, position, options, ...rest);
      // A space, or any other character that the host takes for no trigger, opens no list of ours.
      const trigger: unknown = options?.triggerCharacter;
      if (trigger !== undefined && !host && trigger !== "." && trigger !== '"' && trigger !== "'") return host;
      const takesSnippets = options?.includeCompletionsWithSnippetText;
      return session.answerAt("completion", fileName, position, host, ({ context, position, shown }) => {
        const ours = completionsAt(context, position, takesSnippets ? options : {}).flatMap((one) => shown(one) ?? []);
        const order = keyOrderAt(context, position);
        const info = withCompletions(host, ours, order);
        if (!session.isIncomplete) return info && order?.isIncomplete ? { ...info, isIncomplete: true } : info;
        // The popup comes next, and is not asked for again when its answer is late.
        signatureHelpAt(context, position);
        return {
          isGlobalCompletion: false,
          isMemberCompletion: true,
          isNewIdentifierLocation: true,
          entries: [],
          ...info,
          isIncomplete: true,
        };
      });
    },

    getCompletionEntryDetails: (fileName, position, name, format, source, ...rest) => {
      if (source !== SOURCE)
        return service.getCompletionEntryDetails(fileName, position, name, format, source, ...rest);
      const host = service.getCompletionEntryDetails(fileName, position, name, format, undefined, ...rest);
      return session.answerAt("completion details", fileName, position, host, ({ context, position, shown }) => {
        const found = completionsAt(context, position).find((one) => bareName(one.name) === bareName(name));
        const ours = shown(found);
        return ours && completionDetails(host, ours);
      });
    },

    getSignatureHelpItems: (fileName, position, ...rest) => {
      const host = service.getSignatureHelpItems(fileName, position, ...rest);
      return session.answerAt("signature help", fileName, position, host, ({ context, position, shown }) => {
        const ours = shown(signatureHelpAt(context, position));
        if (!ours) return undefined;
        const isSameCall = host?.applicableSpan.start === ours.range.start;
        const atStart = isSameCall ? host : service.getSignatureHelpItems(fileName, ours.range.start, undefined);
        return withSignature(atStart?.applicableSpan.start === ours.range.start ? atStart : undefined, ours);
      });
    },

    getQuickInfoAtPosition: (fileName, position, ...rest) => {
      const host = service.getQuickInfoAtPosition(fileName, position, ...rest);
      return session.answerAt("hover", fileName, position, host, ({ context, position, shown }) => {
        const ours = shown(hoverAt(context, position));
        return ours && withHover(host, ours);
      });
    },

    getDefinitionAndBoundSpan: (fileName, position, ...rest) => {
      const host = service.getDefinitionAndBoundSpan(fileName, position, ...rest);
      return session.answerAt("definition", fileName, position, host, ({ context, position, shown }) => {
        const ours = shown(definitionAt(context, position), true);
        return ours && withDefinition(host, ours);
      });
    },

    getDefinitionAtPosition: (fileName, position, ...rest) => {
      const host = service.getDefinitionAtPosition(fileName, position, ...rest);
      return session.answerAt("definition", fileName, position, host, ({ context, position, shown }) => {
        const ours = shown(definitionAt(context, position), true);
        return ours && withDefinition({ definitions: host, textSpan: spanOf(ours.range) }, ours)?.definitions;
      });
    },

    toLineColumnOffset: (fileName, position) =>
      session.lineOf(fileName, position) ??
      service.toLineColumnOffset?.(fileName, position) ?? { line: 0, character: 0 },
  };
  return overlay(service, {
    ...overrides,
    ...refactorOverrides(service, session),
    ...diagnosticOverrides(service, session),
    ...chainOverrides(service, session),
  });
}
