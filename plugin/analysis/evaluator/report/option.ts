// From all that a run found of one key to its option: origin, type, default and documentation.
import { commentOnRow, documentationOf, type Documented } from "../../../source/comments";
import type { Property } from "../../../source/declared";
import { isField } from "../../../source/fields";
import { placeOf } from "../../../source/syntax";
import { ts, type TS } from "../../../source/typescript";
import type { ValueUse } from "../../../source/value-uses";
import type { Default, Option, Target } from "../../answer";
import type { Declaration, Findings } from "../domain/findings";
import type { Link, Read } from "../domain/values";
import { agreedAmong, defaultsFrom, effective, rowOf } from "./defaults";
import { flagOf, isFilledLater, typeFrom, usesOf } from "./evidence";

const depthOf = ({ frame }: Pick<Read, "frame">): number => frame.link?.depth ?? 0;
export const nearestFirst = <Item extends Pick<Read, "frame">>(items: readonly Item[]): Item[] =>
  items.toSorted((a, b) => depthOf(a) - depthOf(b));

export function optionFrom(
  name: string,
  reads: Read[],
  stated: Property[],
  declarations: Declaration[],
  findings: Findings,
  chainOf: (link: Link | undefined) => Target[],
): Omit<Option, "alwaysDefaulted"> {
  const inCode = reads.filter(({ how }) => how !== "declared" && how !== "merge");
  const declared = declarations.find(({ property }) => !property.dom) ?? declarations[0];
  const origin =
    inCode.find(({ indirect }) => !indirect) ??
    inCode.find(({ indirect }) => indirect === "again") ??
    inCode[0] ??
    (declared && reads.find(({ frame }) => frame === declared.frame)) ??
    (reads[0] as Read);
  const chain = chainOf(origin.frame.link);
  const known = reads.flatMap(({ known: option, frame }) => (option ? { ...option, frame } : []));
  const properties = [...stated, ...declarations.map(({ property }) => property), ...known];
  const fallbacks = effective(reads);
  const rows = [...new Set(fallbacks.flatMap((fallback) => rowOf(fallback, name) ?? []))];
  const comments = [...[...new Set(inCode.map(({ node }) => node))].flatMap(commentAt), ...rows.map(commentOnRow)];
  const documented: Documented[] = [
    ...stated,
    ...nearestFirst([
      ...declarations.map(({ property, frame }) => ({ ...property, frame })),
      ...comments.map((comment) => ({ ...comment, frame: origin.frame })),
      ...known,
    ]),
  ];

  const typed = properties.find(({ type }) => type);
  let found: ValueUse[] | undefined;
  const uses = (): ValueUse[] => (found ??= usesOf(reads, findings.uses.get(name)));
  let defaults = defaultsFrom(fallbacks, chain, reads);
  const unwritten = (text: string | undefined, when: Default["when"]): Default[] =>
    text === undefined ? [] : [{ text, origin: chain.at(-1)?.name ?? "", when }];
  const isRequired = stated.length + declarations.length > 0 && !properties[0]?.optional;
  if (defaults.every(({ when }) => when === "documented") && !isRequired && !reads.some(({ late }) => late))
    defaults = orElse(unwritten(flagOf(inCode, uses, typed?.type), "flag"), defaults);
  const described = documented.find(({ documentedDefault }) => documentedDefault !== undefined)?.documentedDefault;
  if (defaults.every(({ isComputed }) => isComputed)) defaults = orElse(unwritten(described, "documented"), defaults);
  const isFilled = fallbacks.some((fallback) => isFilledLater(fallback, name, uses));
  const only = isFilled ? undefined : agreedAmong(defaults, inCode, fallbacks, findings);
  // Definition goes to the default where the read says less: it is of every key, or the default has the comment.
  const row = rows.find(
    (one) =>
      origin.indirect === "enumerated" || origin.how === "merge" || isField(one) || commentOnRow(one).documentation,
  );
  const { unexposed, presence, overUnknown } = findings;
  return {
    name,
    type: typed?.type ?? ((defaults.length === 1 && fallbacks[0] && typeFrom(fallbacks[0], name, uses)) || undefined),
    optional: defaults.length > 0 || !!properties[0]?.optional,
    declared: stated.length + declarations.length > 0 || known.some(({ declared }) => declared),
    declaredByCallee: declarations.some((one) => depthOf(one) === 1) || undefined,
    default: only?.text,
    value: only?.value,
    defaults,
    documentation: documented.find(({ documentation }) => documentation)?.documentation,
    deprecated: documented.find(({ deprecated }) => deprecated !== undefined)?.deprecated,
    values: [...new Set(properties.find(({ values }) => values.length)?.values)],
    place:
      (origin.how === "declared" && declared?.property.place) || (origin.known?.place ?? placeOf(row ?? origin.node)),
    chain,
    dom:
      inCode.every((read) => read.known?.dom) &&
      (declarations.length + inCode.length > 0 || /^(data|aria)-/.test(name)) &&
      declarations.every(({ property }) => property.dom),
    presenceMatters: overUnknown || presence.has(name) || (!!unexposed && !unexposed.has(name)),
  };
}

function orElse<Item>(items: Item[], others: Item[]): Item[] {
  return items.length ? items : others;
}

/** The comment on a destructured name, or on a key that a table of handlers names. */
function commentAt({ parent }: TS.Node): Documented[] {
  return parent && (ts.isBindingElement(parent) || ts.isObjectLiteralElementLike(parent))
    ? [documentationOf(parent)]
    : [];
}
