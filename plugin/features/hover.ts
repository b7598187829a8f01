import type { Bag, Signature } from "../analysis";
import { nameOfCallee } from "../source/names";
import { calleeOf, type CallNode, isCall, isFunction, nodeAt, unwrap, wrapped } from "../source/syntax";
import { ts, type TS } from "../source/typescript";
import { type Context, type Range, rangeOf } from "./context";
import { describe, type Description, saysNothing } from "./description";
import { memberAt, memberDocumentation, memberLabel } from "./members";
import { inOrder } from "./order";
import { parametersLabel } from "./popup";
import { nearestReasons, reasonListing } from "./reasons";
import { addsSomething, signatureOf } from "./signature";
import { optionAt } from "./options";
import {
  byOrigin,
  chainText,
  code,
  documentationAlone,
  joined,
  link,
  optionLabel,
  parameterLabel,
  plain,
  returnLabel,
  type RichText,
} from "./text";
import { compilerKnows, typed } from "./typed";

export interface Hover {
  about: "callee" | "option" | "member";
  range: Range;
  /** One line of code, for where the host's says less; see `replacesHost`. */
  label: string;
  /** The host's line stays whatever it says: it is the compiler's word, or our label has no options. */
  keepsHost?: boolean;
  /** Goes under the host's own documentation. */
  documentation: RichText;
  /** For a key that the compiler knows: what is added to the host's answer. */
  added?: Description;
}

/** Options that hover lists for one origin; a host element has hundreds. */
const MAX_PER_ORIGIN = 60;
const MAX_DOM_ATTRIBUTES = 6;

export function hoverAt(context: Context, position: number): Hover | undefined {
  if (!context.settings.hover) return undefined;
  const key = optionAt(context, position);
  if (key) {
    const description = describe(key.option);
    return {
      about: "option",
      range: rangeOf(key.name),
      label: `(option) ${description.label}`,
      documentation: documentationAlone(description),
      added: compilerKnows(context, key.literal, key.option) ? description : undefined,
    };
  }
  const name = nodeAt(context.file, position);
  if (!name.parent || position < name.getStart()) return undefined;
  const call = callNamedBy(name);
  const declaration = call ? undefined : declarationNamedBy(name);
  const analysed = call ? signatureOf(context, call) : declaration && context.analyzer.signature({ declaration });
  const signature = analysed && typed(context, analysed, call);
  const reasons = signature?.parameters.flatMap(nearestReasons) ?? [];
  if (signature && (addsSomething(signature) || reasons.length)) {
    const shown = call ? `${ts.isNewExpression(call) ? "new " : ""}${nameOfCallee(calleeOf(call))}` : name.getText();
    return {
      about: "callee",
      range: rangeOf(name),
      label: shown + parametersLabel(signature, context.settings.maxOptions),
      keepsHost: !addsSomething(signature) || signature.parameters.some(({ bag }) => bag?.isStated),
      documentation: joined([listing(signature), reasonListing(context, reasons)], "\n\n"),
    };
  }
  const found = memberAt(context, position);
  return (
    found && {
      about: "member",
      range: rangeOf(name),
      label: memberLabel(found.member),
      documentation: memberDocumentation(found.member),
    }
  );
}

/** Whether our label should stand in place of the host's line of code. */
export function replacesHost({ about, keepsHost, added }: Hover, host: string | undefined): boolean {
  if (host === undefined) return true;
  if (about === "option") return !added || saysNothing(host);
  if (keepsHost) return false;
  if (about === "member") return /(^|: )any$/.test(host);
  // A return type of `any` is no reason, since we know no better, and nor is `Config<any>`. Our label has no type arguments.
  const { head } = splitSignature(host);
  return /(^|: )any\b/.test(head) && !/^[^(]*</.test(head);
}

/** The host's return type, with its colon, to put after an expanded signature. */
export function returnTypeIn(host: string | undefined): string {
  return returnLabel(splitSignature(host ?? "").returns);
}

/** A host's line of code, cut after its parameters. Both they and the return type may hold other signatures. */
function splitSignature(host: string): { head: string; returns?: string } {
  // `(method) ` leads some lines. A count of overloads, an import or documentation may follow.
  const line = host.replace(/^(\([a-z ]+\) (?!=>))+/, "");
  let depth = 0;
  for (const { 0: token, index } of line.matchAll(/(["'`])(?:\\.|(?!\1).)*\1|=>|[(<[{}\]>)]/g)) {
    if (token.length === 1) depth += "(<[{".includes(token) ? 1 : -1;
    if (depth || token !== ")") continue;
    const returns = /^(?::| =>) (.*(?:\n[ }\]].*)*)/.exec(line.slice(index + 1))?.[1];
    if (!returns) break;
    return { head: line.slice(0, index), returns: returns.replace(/ \(\+\d+ overloads?\)/, "").trim() };
  }
  return { head: line };
}

function callNamedBy(name: TS.Node): CallNode | undefined {
  if (!ts.isMemberName(name) && name.kind !== ts.SyntaxKind.SuperKeyword) return undefined;
  const callee = wrapped(ts.isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent : name);
  return isCall(callee.parent) && calleeOf(callee.parent) === callee ? callee.parent : undefined;
}

function declarationNamedBy(name: TS.Node): TS.Node | undefined {
  const { parent } = name;
  if ((parent as TS.NamedDeclaration).name !== name) return undefined;
  const value = ts.isVariableDeclaration(parent) && parent.initializer ? unwrap(parent.initializer) : parent;
  return (isFunction(value) && !ts.isAccessor(value)) || ts.isClassLike(value) ? value : undefined;
}

function listing({ parameters }: Signature): RichText {
  const several = parameters.filter(({ bag }) => bag).length > 1;
  const spliced = parameters.filter(({ chain, bag }) => chain.length && !bag);
  const [first] = spliced;
  return joined(
    [
      first
        ? [
            "**Parameters** from ",
            ...chainText(first.chain.slice(1)),
            `: ${spliced.map((one) => code(parameterLabel(one))).join(", ")}`,
          ]
        : [],
      ...parameters.map(({ name, bag }) =>
        bag ? [several ? `**Options** of ${plain(name)}\n\n` : "**Options**\n\n", ...bagListing(bag)] : [],
      ),
    ],
    "\n\n",
  );
}

function bagListing({ options }: Bag): RichText {
  const lines = byOrigin(options).flatMap((group): RichText[] => {
    const origin = group.chain.at(-1);
    const shown = inOrder(group.options).slice(0, group.options[0]?.dom ? MAX_DOM_ATTRIBUTES : MAX_PER_ORIGIN);
    const labels = shown.map((option) =>
      option.deprecated === undefined ? code(optionLabel(option)) : `~~${code(optionLabel(option))}~~`,
    );
    if (shown.length < group.options.length) labels.push(`and ${group.options.length - shown.length} more`);
    return origin ? [["- ", link(origin), `: ${labels.join(", ")}`]] : [];
  });
  return joined(lines, "\n");
}
