import type { Bag, Signature } from "../analysis";
import { declarationsOfCallee } from "../source/checker";
import { looksLikeBag, nameOfCallee } from "../source/names";
import { argumentsOf, calleeOf, type CallNode, isCall, isFunction, keyOf, unwrap } from "../source/syntax";
import { ts, type TS } from "../source/typescript";
import type { Context, Range } from "./context";
import { cursorAt, encloses, nodeBefore } from "./cursor";
import { isLiteral, keysOf, type Literal } from "./sites";
import { inOrder, orderAt } from "./order";
import { type Group, groupOf, type Line, lineOf, withHosts } from "./popup";
import { prose } from "./prose";
import { code, joined, returnLabel, type RichText } from "./text";
import { isTyped, typed } from "./typed";

export interface SignatureHelp {
  name: string;
  groups: Group[];
  /** The one that the cursor is in. */
  argument: number;
  /** Whether the compiler checks the call, or a type states an option. */
  isTyped: boolean;
  /** Whether the compiler declares keys for the call, so that the host's popup is surely about it. */
  isStated: boolean;
  documentation: RichText;
  /** The arguments. Ask the host at its start: it has no help inside a literal of several lines. */
  range: Range;
}

/** The signature that the host opens on: `query<Date>(`, its parameters, and `): Date[]`. */
export interface HostSignature {
  prefix: string;
  parameters: { label: string; documentation: string }[];
  suffix: string;
}

export interface Popup extends Line {
  /** What the host said of the parameters that became options. It goes under the host's documentation. */
  bags: RichText;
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
  const analysed = found && signatureOf(context, found.call);
  if (!found || !analysed || !addsSomething(analysed)) return undefined;
  const { call, list } = found;
  const signature = typed(context, analysed, call, true);
  if (!addsSomething(signature)) return undefined;
  const isElement = !ts.isCallOrNewExpression(call);
  const argument = isElement ? 0 : argumentIndex(context.file, list, position);
  const written = argumentsOf(call)[argument];
  const literal = written && unwrap(written);

  const groups = signature.parameters.slice(0, isElement ? 1 : undefined).map((parameter, index) => {
    const bag = parameter.bag && {
      ...parameter.bag,
      options: inOrder(parameter.bag.options, orderAt(context, { call, index, path: [] })),
    };
    const current = bag && literal && isLiteral(literal) ? activeOption(bag, literal, position) : 0;
    return groupOf({ ...parameter, bag }, context.settings.maxOptions, index === argument ? current : undefined);
  });
  const callee = calleeOf(call);
  return {
    name: callee.kind === ts.SyntaxKind.SuperKeyword ? signature.name : nameOfCallee(callee),
    groups,
    argument,
    isTyped: isTyped(context, analysed),
    isStated: signature.parameters.some(({ bag }) => bag?.isStated),
    documentation: signature.documentation ? [prose(signature.documentation)] : [],
    range: { start: list.pos, end: Math.max(list.end, position) },
  };
}

/** The host's signature with our options in it. Here `opening` starts with the name, and `closing` has the return type. */
export function popupOf({ name, groups, argument, isTyped }: SignatureHelp, host: HostSignature | undefined): Popup {
  const parameters = host?.parameters ?? [];
  const merged = withHosts(
    groups,
    parameters.map(({ label }) => label),
    isTyped,
  );
  const line = lineOf(merged, argument);
  const bags = parameters.flatMap(({ label, documentation }, index): RichText[] => {
    // The options say all that a type which is written out does.
    const isNamed = isTyped && !/(^[^:]*|\}\??): (any$|\{)/.test(label);
    return merged[index]?.isBag
      ? [isNamed ? [code(label.replace(/^\{.*?\}\??: /s, ""))] : [], documentation ? [documentation] : []]
      : [];
  });
  const suffix = host && isTyped ? host.suffix : `)${returnLabel(/^\): (.*)$/s.exec(host?.suffix ?? "")?.[1])}`;
  return {
    ...line,
    opening: (host && isTyped ? host.prefix : `${name}(`) + line.opening,
    closing: line.closing + suffix,
    bags: joined(bags, "\n\n"),
  };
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
