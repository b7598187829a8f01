// A signature in one line. Each option is a piece of its own, so that the highlight and the documentation can follow
// the cursor.
import type { Bag, Parameter, Signature } from "../analysis";
import { inOrder } from "./order";
import {
  defaultText,
  optionDocumentation,
  optionLabel,
  parameterDocumentation,
  parameterLabel,
  restLabel,
  type RichText,
} from "./text";

export interface Piece {
  label: string;
  documentation: RichText;
  optional: boolean;
  /** Its place among the host's parameters, if it is one of them. Our documentation then only fills a gap. */
  host?: number;
}

/** One parameter: a piece, or the pieces of its bag. */
export interface Group {
  name: string;
  pieces: Piece[];
  isBag: boolean;
  isRest: boolean;
  /** What follows the host's label of the same parameter. */
  default: string;
  /** The highlighted piece, where the cursor is in this parameter. */
  active?: number;
}

/** The label is `opening`, the pieces with commas between them, and `closing`. */
export interface Line {
  opening: string;
  pieces: Piece[];
  closing: string;
  /** Past the last piece if none is active. */
  active: number;
}

/** `current` is the option under the cursor: -1 for a key that is none of them, and absent if the cursor is elsewhere. */
export function groupOf(parameter: Parameter, max: number, current?: number): Group {
  const { name, bag, optional, rest } = parameter;
  const common = { name, isBag: !!bag, isRest: rest, default: defaultText(parameter) };
  if (bag) return { ...common, ...windowOf(bag, max, current) };
  return {
    ...common,
    pieces: [{ label: parameterLabel(parameter), documentation: parameterDocumentation(parameter), optional }],
  };
}

function windowOf(bag: Bag, max: number, current: number | undefined): Pick<Group, "pieces" | "active"> {
  const { options } = bag;
  const start = Math.max(0, Math.min((current ?? 0) - Math.floor(max / 2), options.length - max));
  const end = Math.min(options.length, start + max);
  const note = (label: string | false | undefined): Piece[] =>
    label ? [{ label, documentation: [], optional: true }] : [];
  const rest = restLabel(bag);
  const pieces = [
    ...note(start > 0 && `… ${start} more`),
    ...options.slice(start, end).map((option, index) => ({
      label: optionLabel(option, start + index === current ? Infinity : undefined),
      documentation: optionDocumentation(option),
      optional: option.optional,
    })),
    ...note(end < options.length && `… ${options.length - end} more`),
    ...note(rest),
  ];
  if (current === undefined || (current < 0 && !rest)) return { pieces };
  return { pieces, active: current < 0 ? pieces.length - 1 : Number(start > 0) + current - start };
}

/**
 * Our parameters among the host's, which are given by their labels. The host's stay, except that a bag becomes its
 * options, and that `any` gives way to what we know. Where the call is not typed, the host may only have guessed at
 * the callee, so it is believed where it has the same names.
 */
export function withHosts(groups: readonly Group[], hosts: readonly string[], isTyped: boolean): Group[] {
  const merged: Group[] = [];
  for (const [host, label] of hosts.entries()) {
    const ours = groups[host];
    const isVague = /^[^:]*(: (any|unknown)(\[\])?)?$/.test(label);
    if (label.startsWith("...") && (isVague || groups.slice(host).some(({ isBag }) => isBag)))
      return [...merged, ...groups.slice(host)];
    const isSame = ours?.name === /[^.?:]+/.exec(label)?.[0];
    if (ours && (ours.isBag || (isSame ? isVague && !isTyped : !isTyped))) merged.push(ours);
    else if (ours || isTyped) {
      const own = isSame ? ours : undefined;
      const piece = { label: label + (own?.default ?? ""), documentation: own?.pieces[0]?.documentation ?? [], host };
      const pieces = [{ ...piece, optional: /^[^:]*\?/.test(label) }];
      merged.push({ name: label, pieces, isBag: false, isRest: label.startsWith("..."), default: "" });
    }
  }
  // The compiler would reject further arguments, or else it does not know of them.
  return isTyped && hosts.length ? merged : [...merged, ...groups.slice(hosts.length)];
}

/** An editor highlights a whole piece, so the braces that can stand outside all pieces do. */
export function lineOf(groups: readonly Group[], argument = -1): Line {
  const pieces: Piece[] = [];
  let active: number | undefined;
  groups.forEach((group, index) => {
    const isActive = index === argument || (group.isRest && index < argument);
    const within = group.isBag ? group.active : 0;
    if (isActive && within !== undefined) active = pieces.length + within;
    const [opens, closes] = [group.isBag && index > 0, group.isBag && index < groups.length - 1];
    for (const [at, piece] of group.pieces.entries()) {
      const label = `${opens && !at ? "{ " : ""}${piece.label}${closes && at === group.pieces.length - 1 ? " }" : ""}`;
      pieces.push({ ...piece, label });
    }
  });
  return {
    opening: groups[0]?.isBag ? "{ " : "",
    pieces,
    closing: groups.at(-1)?.isBag ? " }" : "",
    active: active ?? pieces.length,
  };
}

/** The parameters as hover and the command line show them, with at most `max` options of each bag. */
export function parametersLabel({ parameters }: Signature, max: number): string {
  const groups = parameters.map((one) =>
    groupOf({ ...one, bag: one.bag && { ...one.bag, options: inOrder(one.bag.options) } }, max),
  );
  const { opening, pieces, closing } = lineOf(groups);
  return `(${opening}${pieces.map(({ label }) => label).join(", ")}${closing})`;
}
