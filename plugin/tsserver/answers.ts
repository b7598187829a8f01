// Features as language-service answers. Each takes the host's answer and returns it, or one that adds ours.
import { bareName, type Completion } from "../features/completion";
import type { Definition } from "../features/definition";
import { type Hover, replacesHost, returnTypeIn } from "../features/hover";
import type { SignatureHelp } from "../features/signature";
import { returnLabel } from "../features/text";
import { type TS, ts } from "../source/typescript";
import { partsOf, SOURCE, spanOf, textOf, textPart, unlinked } from "./parts";

function kindOf({ kind }: Completion): TS.ScriptElementKind {
  const { ScriptElementKind } = ts;
  if (kind === "value") return ScriptElementKind.string;
  return kind === "method" ? ScriptElementKind.memberFunctionElement : ScriptElementKind.memberVariableElement;
}

function modifiersOf({ optional, deprecated }: Completion): string {
  return [optional && "optional", deprecated && "deprecated"].filter(Boolean).join(",");
}

export function withCompletions(
  host: TS.CompletionInfo | undefined,
  ours: Completion[],
): TS.CompletionInfo | undefined {
  if (ours.every(({ kind, name }) => kind === "injected" && !host?.entries.some((one) => one.name === name)))
    return host;
  const { ScriptElementKind } = ts;
  const names = new Set(ours.map(({ name }) => bareName(name)));
  const same = (host?.entries ?? []).filter((entry) => names.has(bareName(entry.name)));
  // Unchecked JavaScript lists each word of the file, as a warning.
  const known = new Map(
    same
      .filter(({ kind, source }) => kind !== ScriptElementKind.warning && !source)
      .map((entry) => [bareName(entry.name), entry]),
  );
  const added = ours.filter(({ kind, name }) => kind === "option" || kind === "injected" || !known.has(bareName(name)));
  const replaced = new Set(added.map(({ name }) => bareName(name)));
  const entries = added
    .filter(({ kind }) => kind !== "injected")
    .map((one): TS.CompletionEntry => {
      const declared = known.get(one.name);
      const snippet = declared?.isSnippet && one.kind === "option" ? declared : undefined;
      // A prop that the host lists is written as the host writes it.
      const own = declared ? undefined : one.snippet;
      return {
        name: one.name,
        kind: kindOf(one),
        kindModifiers: modifiersOf(one),
        sortText: one.sortText,
        source: SOURCE,
        insertText: snippet?.insertText ?? own ?? one.insert,
        isSnippet: own ? true : snippet?.isSnippet,
        filterText: (own ?? one.insert) && one.name,
        replacementSpan: snippet?.replacementSpan ?? (one.range && spanOf(one.range)),
        labelDetails: (one.detail ?? one.origin) ? { detail: one.detail, description: one.origin } : undefined,
      };
    });
  // An entry with a source does more than name the key: it imports something, or writes a method.
  const kept = (host?.entries ?? []).filter((entry) => entry.source ?? !replaced.has(bareName(entry.name)));
  return {
    isGlobalCompletion: false,
    isMemberCompletion: true,
    isNewIdentifierLocation: true,
    ...host,
    entries: [...entries, ...kept],
  };
}

/** `source` stays off the details: some clients would show it as an import. */
export function completionDetails(one: Completion): TS.CompletionEntryDetails {
  return {
    name: one.name,
    kind: kindOf(one),
    kindModifiers: modifiersOf(one),
    displayParts: [textPart(one.label)],
    documentation: partsOf(one.documentation()),
  };
}

export function withSignature(host: TS.SignatureHelpItems | undefined, ours: SignatureHelp): TS.SignatureHelpItems {
  const selected = host?.items[host.selectedItemIndex];
  const returns = /^\): (.*)$/s.exec(textOf(selected?.suffixDisplayParts))?.[1];
  const item: TS.SignatureHelpItem = {
    isVariadic: false,
    prefixDisplayParts: [textPart(ours.name, "functionName"), textPart(ours.prefix, "punctuation")],
    separatorDisplayParts: [textPart(ours.separator, "punctuation")],
    suffixDisplayParts: [textPart(ours.suffix + returnLabel(returns), "punctuation")],
    parameters: ours.pieces.map(({ label, documentation, optional }, index) => ({
      name: label,
      displayParts: [textPart(label, "parameterName")],
      // tsserver works out a line and column for each link, and only the active parameter's are shown.
      documentation: index === ours.active ? partsOf(documentation) : unlinked(documentation),
      isOptional: optional,
    })),
    documentation: selected?.documentation.length ? selected.documentation : partsOf(ours.documentation),
    tags: selected?.tags.filter(({ name }) => name !== "param") ?? [],
  };
  // One active parameter serves all overloads, so ours leads and the host's follow.
  const overloads = host && host.items.length > 1 ? host.items : [];
  return {
    items: [item, ...overloads],
    selectedItemIndex: 0,
    applicableSpan: spanOf(ours.range),
    argumentIndex: ours.active,
    argumentCount: ours.pieces.length,
  };
}

export function withHover(host: TS.QuickInfo | undefined, ours: Hover): TS.QuickInfo | undefined {
  const line = host && textOf(host.displayParts);
  const replaces = replacesHost(ours, line);
  if (ours.about === "member" && !replaces) return host;
  const own = ours.about === "callee" ? (host?.documentation ?? []) : [];
  return {
    kind: ts.ScriptElementKind.memberVariableElement,
    kindModifiers: "",
    textSpan: spanOf(ours.range),
    ...host,
    displayParts: replaces
      ? [textPart(ours.label + (ours.about === "callee" ? returnTypeIn(line) : ""))]
      : host?.displayParts,
    documentation: [...own, ...(own.length ? [textPart("\n\n")] : []), ...partsOf(ours.documentation)],
  };
}

export function withDefinition(
  host: TS.DefinitionInfoAndBoundSpan | undefined,
  ours: Definition,
): TS.DefinitionInfoAndBoundSpan | undefined {
  const { place, name, container } = ours;
  if (ours.about === "member" && host?.definitions?.length) return host;
  const { memberVariableElement, unknown } = ts.ScriptElementKind;
  const own = {
    fileName: place.file,
    textSpan: spanOf(place),
    name,
    kind: memberVariableElement,
    containerName: container,
    containerKind: unknown,
  };
  // The host's only definition of an undeclared key is the key itself.
  const isAt = ({ fileName, textSpan }: TS.DefinitionInfo, start: number, file = fileName): boolean =>
    fileName === file && textSpan.start <= start && start < textSpan.start + textSpan.length;
  const others =
    host?.definitions?.filter(
      (one) => !isAt(one, place.start, place.file) && !(one.textSpan.start === ours.range.start && one.name === name),
    ) ?? [];
  return { textSpan: host?.textSpan ?? spanOf(ours.range), definitions: [own, ...others] };
}
