// All that is known of one call, as plain text and places, for a page or a bug report.
import type { Option, Parameter, Signature, Target } from "../analysis";
import { nameOfCallee } from "../source/names";
import { calleeOf, type CallNode, isCall, nodeAt, type Place } from "../source/syntax";
import { ts, type TS } from "../source/typescript";
import type { Context } from "./context";
import { inOrder } from "./order";
import { reasonsOf, reasonText } from "./reasons";
import type { Settings } from "./settings";
import { byOrigin, defaultOf, defaultsByOrigin, keyText } from "./text";
import { typed } from "./typed";

/** Text that leads to a place. Lines and columns count from 0, columns in UTF-16 units. */
export interface Link {
  text: string;
  file: string;
  line: number;
  column: number;
}

export interface Row extends Pick<Option, "type" | "optional" | "documentation" | "deprecated"> {
  name: Link;
  defaults: { text: string; origin?: string }[];
}

/** A bag, or the parameters that targets splice in. */
export interface Listing {
  /** The parameter that takes the bag. */
  bag?: string;
  origins: { chain: Link[]; rows: Row[] }[];
  /** Why the list may be short. */
  reasons: Link[];
}

export interface InspectedCall {
  callee: string;
  /** As links name it. */
  file: string;
  /** Absent where the callee's source cannot be seen. */
  listings?: Listing[];
}

export interface Inspection {
  /** The version that the analysis runs on. */
  typescript: string;
  settings: Settings;
  /** `null` where the position is in no call. */
  call?: InspectedCall | null;
}

/** The nearest call around a position that takes options, or else the nearest. */
export function inspectCall(context: Context, position: number): InspectedCall | null {
  let nearest: InspectedCall | null = null;
  for (const call of callsAround(context.file, position)) {
    const signature = context.analyzer.signature({ call });
    const listings = signature && listingsOf(context, typed(context, signature, call));
    const inspected = { callee: nameOfCallee(calleeOf(call)), file: context.file.fileName, listings };
    if (listings?.length) return inspected;
    nearest ??= inspected;
  }
  return nearest;
}

/** Those of one statement: a callback's body is no argument. */
function* callsAround(file: TS.SourceFile, position: number): Generator<CallNode> {
  for (let node: TS.Node | undefined = nodeAt(file, position); node && !ts.isBlock(node); node = node.parent) {
    const call = ts.isJsxElement(node) ? node.openingElement : node;
    if (isCall(call)) yield call;
  }
}

function listingsOf({ analyzer }: Context, { parameters }: Signature): Listing[] {
  const link = (text: string, { file, start }: Place): Link => {
    const at = analyzer.project.file(file)?.getLineAndCharacterOfPosition(start);
    return { text, file, line: at?.line ?? 0, column: at?.character ?? 0 };
  };
  const links = (chain: Target[]): Link[] => chain.map(({ name, place }) => link(name, place));
  const rowOf = (item: Option | Parameter): Row => {
    const { name, place, type, optional, documentation } = item;
    const shown = defaultOf(item);
    const own = shown === undefined ? [] : [{ text: shown }];
    if ("rest" in item)
      return { name: link(item.rest ? `...${name}` : name, place), type, optional, documentation, defaults: own };
    const defaults = [...own, ...defaultsByOrigin(item).map(({ text = "computed", origin }) => ({ text, origin }))];
    return { name: link(keyText(name), place), type, optional, documentation, deprecated: item.deprecated, defaults };
  };

  const spliced = parameters.filter(({ chain, bag }) => chain.length && !bag);
  const bags = parameters.flatMap((parameter): Listing[] => {
    const origins = byOrigin(parameter.bag?.options ?? []).map(({ chain, options }) => ({
      chain: links(chain),
      rows: inOrder(options).map(rowOf),
    }));
    const reasons = reasonsOf(parameter).map((reason) => link(reasonText(reason, String), reason.place));
    return origins.length || reasons.length ? [{ bag: parameter.name, origins, reasons }] : [];
  });
  const [first] = spliced;
  return first ? [{ origins: [{ chain: links(first.chain), rows: spliced.map(rowOf) }], reasons: [] }, ...bags] : bags;
}
