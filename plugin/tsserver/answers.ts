// Features as language-service answers. Each takes the host's answer and returns it, or one that adds ours.
import { bareName, type Completion } from "../features/completion";
import type { Definition } from "../features/definition";
import { type Description, paragraphsUnder, saysNothing } from "../features/description";
import { type Hover, replacesHost, returnTypeIn } from "../features/hover";
import { compare, hostsSortText, isTelling, type Order, sortTextOf } from "../features/order";
import { popupOf, type SignatureHelp } from "../features/signature";
import { joined } from "../features/text";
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

/** Whether an entry names a key. One with a source does more: it imports something, or writes a method. */
function isKey({ kind, source }: { kind: TS.ScriptElementKind; source?: string }): boolean {
  const {
    memberVariableElement,
    memberFunctionElement,
    memberGetAccessorElement,
    memberSetAccessorElement,
    jsxAttribute,
  } = ts.ScriptElementKind;
  const kinds = [memberVariableElement, memberFunctionElement, memberGetAccessorElement, memberSetAccessorElement];
  return !source && (kinds.includes(kind) || kind === jsxAttribute);
}

export function withCompletions(
  host: TS.CompletionInfo | undefined,
  ours: Completion[],
  order: Order | undefined,
): TS.CompletionInfo | undefined {
  const addsNothing = ours.every(
    ({ kind, name }) => kind === "injected" && !host?.entries.some((one) => one.name === name),
  );
  if (addsNothing && !(isTelling(order) && host?.entries.some(isKey))) return host;
  const names = new Set(ours.map(({ name }) => bareName(name)));
  // Unchecked JavaScript lists each word of the file, as a warning.
  const known = new Map(
    (host?.entries ?? [])
      .filter(({ name, kind, source }) => kind !== ts.ScriptElementKind.warning && !source && names.has(bareName(name)))
      .map((entry) => [bareName(entry.name), entry]),
  );
  const added = ours.filter(({ kind, name }) => kind === "option" || kind === "injected" || !known.has(bareName(name)));
  const replaced = new Set(added.map(({ name }) => bareName(name)));
  const entries = added
    .filter(({ kind }) => kind !== "injected")
    .map((one) => entryOf(one, known.get(one.name), order))
    .sort((a, b) => compare(a.sortText, b.sortText));
  const kept = (host?.entries ?? [])
    .filter((entry) => entry.source ?? !replaced.has(bareName(entry.name)))
    .map((entry) =>
      order && isKey(entry)
        ? { ...entry, sortText: hostsSortText(bareName(entry.name), entry.sortText, order) }
        : entry,
    );
  return {
    isGlobalCompletion: false,
    isMemberCompletion: true,
    isNewIdentifierLocation: true,
    ...host,
    entries: [...entries, ...kept],
  };
}

function entryOf(
  one: Completion,
  listed: TS.CompletionEntry | undefined,
  order: Order | undefined,
): TS.CompletionEntry {
  const host = listed && isKey(listed) ? listed : undefined;
  const added = {
    sortText: one.sortText ?? sortTextOf(one.name, one.rank, order, host?.sortText),
    source: SOURCE,
    labelDetails: (one.detail ?? one.origin) ? { detail: one.detail, description: one.origin } : undefined,
  };
  if (!host)
    return {
      name: one.name,
      kind: kindOf(one),
      kindModifiers: modifiersOf(one),
      insertText: one.snippet ?? one.insert,
      isSnippet: one.snippet ? true : undefined,
      filterText: (one.snippet ?? one.insert) && one.name,
      replacementSpan: one.range && spanOf(one.range),
      ...added,
    };
  const modifiers = new Set([...(host.kindModifiers?.split(",") ?? []), one.deprecated && "deprecated"]);
  return { ...host, kindModifiers: [...modifiers].filter(Boolean).join(","), ...added };
}

/** Our description of a key under the host's own. */
function addedTo<Info extends TS.QuickInfo | TS.CompletionEntryDetails>(host: Info, ours: Description): Info {
  const own = host.documentation ?? [];
  const isDeprecated = !!host.tags?.some(({ name }) => name === "deprecated");
  const added = joined(paragraphsUnder(ours, { hasComment: own.length > 0, isDeprecated }), "\n\n");
  return {
    ...host,
    displayParts: [...(host.displayParts ?? []), ...(ours.default ? [textPart(ours.default)] : [])],
    documentation: under(own, partsOf(added)),
  };
}

function under(above: TS.SymbolDisplayPart[], below: TS.SymbolDisplayPart[]): TS.SymbolDisplayPart[] {
  return [...above, ...(above.length && below.length ? [textPart("\n\n")] : []), ...below];
}

/** `source` stays off the details: some clients would show it as an import. */
export function completionDetails(
  host: TS.CompletionEntryDetails | undefined,
  one: Completion,
): TS.CompletionEntryDetails {
  const ours = one.describe();
  const theirs = one.kind === "option" && host && isKey({ kind: host.kind }) ? host : undefined;
  if (theirs && !saysNothing(textOf(theirs.displayParts))) return addedTo(theirs, ours);
  const alone = { name: one.name, kind: kindOf(one), kindModifiers: modifiersOf(one) };
  return { ...addedTo({ ...alone, ...theirs, displayParts: [] }, ours), displayParts: [textPart(ours.label)] };
}

export function withSignature(host: TS.SignatureHelpItems | undefined, ours: SignatureHelp): TS.SignatureHelpItems {
  const selected = host?.items[host.selectedItemIndex];
  const { opening, pieces, closing, active, bags } = popupOf(
    ours,
    selected && {
      prefix: textOf(selected.prefixDisplayParts),
      parameters: selected.parameters.map((one) => ({
        label: textOf(one.displayParts),
        documentation: textOf(one.documentation),
      })),
      suffix: textOf(selected.suffixDisplayParts),
    },
  );
  const item: TS.SignatureHelpItem = {
    isVariadic: false,
    prefixDisplayParts: [textPart(opening)],
    separatorDisplayParts: [textPart(", ", "punctuation")],
    suffixDisplayParts: [textPart(closing)],
    parameters: pieces.map(({ label, documentation, optional, host: at = -1 }, index) => {
      const theirs = selected?.parameters[at]?.documentation;
      // tsserver works out a line and column for each link, and only the active parameter's are shown.
      const own = index === active ? partsOf(documentation) : unlinked(documentation);
      return {
        name: label,
        displayParts: [textPart(label, "parameterName")],
        documentation: theirs?.length ? theirs : own,
        isOptional: optional,
      };
    }),
    documentation: under(
      selected?.documentation.length ? selected.documentation : partsOf(ours.documentation),
      partsOf(bags),
    ),
    tags: selected?.tags.filter(({ name }) => name !== "param") ?? [],
  };
  return {
    items: host && selected ? host.items.with(host.selectedItemIndex, item) : [item],
    selectedItemIndex: host && selected ? host.selectedItemIndex : 0,
    applicableSpan: spanOf(ours.range),
    argumentIndex: active,
    argumentCount: pieces.length,
  };
}

export function withHover(host: TS.QuickInfo | undefined, ours: Hover): TS.QuickInfo | undefined {
  const line = host && textOf(host.displayParts);
  const replaces = replacesHost(ours, line);
  if (ours.about === "member" && !replaces) return host;
  const label = [textPart(ours.label + (ours.about === "callee" ? returnTypeIn(line) : ""))];
  if (host && ours.added) return { ...addedTo(host, ours.added), ...(replaces && { displayParts: label }) };
  return {
    kind: ts.ScriptElementKind.memberVariableElement,
    kindModifiers: "",
    textSpan: spanOf(ours.range),
    ...host,
    displayParts: replaces ? label : host?.displayParts,
    documentation: under(ours.about === "callee" ? (host?.documentation ?? []) : [], partsOf(ours.documentation)),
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
  const isKeyItself = (one: TS.DefinitionInfo): boolean => one.textSpan.start === ours.range.start && one.name === name;
  const all = host?.definitions?.filter((one) => ours.keepsHost || !isKeyItself(one)) ?? [];
  const others = all.filter((one) => !isAt(one, place.start, place.file));
  const last = others.length < all.length ? all : [...all, own];
  return { textSpan: host?.textSpan ?? spanOf(ours.range), definitions: ours.isFirst ? [own, ...others] : last };
}
