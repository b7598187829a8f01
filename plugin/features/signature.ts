import type { Bag, Parameter, Signature } from "../analysis";
import { declarationsOfCallee } from "../source/checker";
import { looksLikeBag, nameOfCallee } from "../source/names";
import { argumentsOf, calleeOf, type CallNode, isCall, isFunction, keyOf, unwrap } from "../source/syntax";
import { ts, type TS } from "../source/typescript";
import type { Context, Range } from "./context";
import { cursorAt, encloses, keysOf, type Literal, nodeBefore } from "./sites";
import {
  optionDocumentation,
  optionLabel,
  parameterDocumentation,
  parameterLabel,
  prose,
  restLabel,
  type RichText,
} from "./text";

export interface Piece {
  label: string;
  documentation: RichText;
  optional: boolean;
  /** The caller's argument that it belongs to. */
  argument: number;
  /** Whether it is an option, and not a positional parameter or a count. */
  isOption?: boolean;
}

/** The label is `name`, `prefix`, the pieces joined by `separator`, `suffix`, and the host's return type. */
export interface SignatureHelp {
  name: string;
  prefix: string;
  separator: string;
  suffix: string;
  pieces: Piece[];
  /** Past the last piece if none is active. */
  active: number;
  documentation: RichText;
  /** The arguments. Ask the host at its start: it has no help inside a literal of several lines. */
  range: Range;
}

/** The call whose arguments hold a position. A callback's body is no argument. */
function callAt(file: TS.SourceFile, position: number): { call: CallNode; list: TS.NodeArray<TS.Node> } | undefined {
  for (let node: TS.Node | undefined = nodeBefore(file, position); node; node = node.parent) {
    if (isFunction(node) && position < node.end && position > node.getStart()) return undefined;
    if (!isCall(node)) continue;
    const list = ts.isCallOrNewExpression(node) ? node.arguments : node.attributes.properties;
    if (list && encloses(node, list.pos, ts.isCallOrNewExpression(node) ? ")" : ">", position))
      return { call: node, list };
  }
  return undefined;
}

/** The callee's signature, unless it plainly has no room for options. */
export function signatureOf({ analyzer }: Context, call: CallNode): Signature | undefined {
  const hasLiteral = argumentsOf(call).some(
    (argument) => ts.isJsxAttributes(argument) || ts.isObjectLiteralExpression(unwrap(argument)),
  );
  const checker = hasLiteral ? undefined : analyzer.project.checker(call.getSourceFile());
  if (checker && isPlainlyTyped(declarationsOfCallee(checker, call))) return undefined;
  return analyzer.signature({ call });
}

/** Whether a signature says more than the host's: it has options, or parameters of a target. */
export function addsSomething({ parameters }: Signature): boolean {
  return parameters.some(({ bag, chain }) => bag ?? chain.length);
}

/** A published signature with no room for options: its source is not worth opening. */
function isPlainlyTyped(declarations: readonly TS.SignatureDeclaration[]): boolean {
  const hasRoom = (parameter: TS.ParameterDeclaration): boolean =>
    looksLikeBag(parameter) || !!parameter.dotDotDotToken;
  return (
    declarations.length > 0 &&
    declarations.every((node) => node.getSourceFile().isDeclarationFile && !node.parameters.some(hasRoom))
  );
}

export function signatureHelpAt(context: Context, position: number): SignatureHelp | undefined {
  const found = context.settings.signatureHelp ? callAt(context.file, position) : undefined;
  const signature = found && signatureOf(context, found.call);
  if (!found || !signature || !addsSomething(signature)) return undefined;
  const { call, list } = found;
  const isElement = !ts.isCallOrNewExpression(call);
  const argument = isElement ? 0 : argumentIndex(context.file, list, position);
  const written = argumentsOf(call)[argument];
  const literal = written && unwrap(written);
  const bag = signature.parameters[argument]?.bag;
  const current =
    bag && literal && (ts.isObjectLiteralExpression(literal) || ts.isJsxAttributes(literal))
      ? activeOption(bag, literal, position)
      : 0;

  const shown = isElement ? signature.parameters.slice(0, 1) : signature.parameters;
  const { pieces, active } = piecesOf(
    { ...signature, parameters: shown },
    context.settings.maxOptions,
    { argument, option: current },
    !isElement,
  );
  const callee = calleeOf(call);
  return {
    name: callee.kind === ts.SyntaxKind.SuperKeyword ? signature.name : nameOfCallee(callee),
    separator: ", ",
    ...(isElement ? { prefix: "({ ", suffix: " })" } : takeOuterBraces(pieces, shown)),
    pieces,
    active,
    documentation: signature.documentation ? [prose(signature.documentation)] : [],
    range: { start: list.pos, end: Math.max(list.end, position) },
  };
}

/** An editor highlights a whole piece, so the braces that can stand outside all pieces do. */
function takeOuterBraces(pieces: Piece[], parameters: readonly Parameter[]): { prefix: string; suffix: string } {
  const [first, last] = [pieces[0], pieces.at(-1)];
  const opens = first && parameters[first.argument]?.bag;
  const closes = last && parameters[last.argument]?.bag;
  if (opens) first.label = first.label.slice("{ ".length);
  if (closes) last.label = last.label.slice(0, -" }".length);
  return { prefix: opens ? "({ " : "(", suffix: closes ? " })" : ")" };
}

function argumentIndex({ text }: TS.SourceFile, list: TS.NodeArray<TS.Node>, position: number): number {
  return list.filter(
    ({ end }, index) =>
      end < position &&
      /^(\s|\/\*.*?\*\/)*,/s.test(text.slice(end, Math.min(position, list[index + 1]?.pos ?? position))),
  ).length;
}

/** The option under the cursor, or the one that would come next; -1 for a key that is none of them. */
function activeOption({ options }: Bag, literal: Literal, position: number): number {
  const cursor = cursorAt(literal.getSourceFile(), position);
  const entry =
    cursor?.literal === literal
      ? cursor.entry
      : keysOf(literal).find((one) => one.getStart() <= position && position <= one.end);
  const written = new Set(keysOf(literal).map(({ name }) => keyOf(name)));
  const key = keyOf(entry?.name);
  if (!entry) return options.findIndex(({ name }) => !written.has(name));
  const exact = options.findIndex(({ name }) => name === key);
  return exact >= 0 || key === undefined || cursor?.on !== "key"
    ? exact
    : options.findIndex(({ name }) => name.startsWith(key) && !written.has(name));
}

/** Each option is a piece of its own, so that the highlight and the documentation can follow the cursor. */
export function piecesOf(
  signature: Signature,
  max: number,
  at: { argument: number; option: number },
  braces = true,
): { pieces: Piece[]; active: number } {
  const pieces: Piece[] = [];
  let active: number | undefined;
  signature.parameters.forEach((parameter, argument) => {
    const { bag } = parameter;
    const isActive = argument === at.argument || (parameter.rest && argument < at.argument);
    if (!bag) {
      if (isActive) active = pieces.length;
      pieces.push({
        label: parameterLabel(parameter),
        documentation: parameterDocumentation(parameter),
        optional: parameter.optional,
        argument,
      });
      return;
    }
    const { options } = bag;
    const current = isActive ? at.option : 0;
    const start = Math.max(0, Math.min(current - Math.floor(max / 2), options.length - max));
    const end = Math.min(options.length, start + max);
    const note = (label: string): number => pieces.push({ label, documentation: [], optional: true, argument });
    const first = pieces.length;
    if (start) note(`… ${start} more`);
    if (isActive && current >= 0) active = pieces.length + current - start;
    for (const option of options.slice(start, end)) {
      pieces.push({
        label: optionLabel(option),
        documentation: optionDocumentation(option),
        optional: option.optional,
        argument,
        isOption: true,
      });
    }
    if (end < options.length) note(`… ${options.length - end} more`);
    const rest = restLabel(bag);
    if (rest) note(rest);
    if (rest && isActive) active ??= pieces.length - 1;
    const [opening, closing] = [pieces[first], pieces.at(-1)];
    if (braces && opening) opening.label = `{ ${opening.label}`;
    if (braces && closing) closing.label += " }";
  });
  return { pieces, active: active ?? pieces.length };
}
