// The options that a literal may hold, asked of the analysis for each call that it is passed to.
import type { Bag, Option } from "../analysis";
import { listsAllAt } from "../source/checker";
import { keyOf, nodeAt } from "../source/syntax";
import { ts, type TS } from "../source/typescript";
import type { Context } from "./context";
import { cursorAt } from "./cursor";
import { isLiteral, type Key, type Literal, type Site, sitesOf } from "./sites";

export function bagAt({ analyzer }: Context, { call, index, path }: Site): Bag {
  return analyzer.bag({ call }, index, path);
}

/** The options of a literal: those of every call that it is passed to. */
export function optionsOf(context: Context, literal: Literal): Option[] {
  const [first, ...others] = sitesOf(literal).map((site) => bagAt(context, site).options);
  if (!others.length) return first ?? [];
  const all = [first ?? [], ...others].flat();
  return all.filter((option, index) => all.findIndex(({ name }) => name === option.name) === index);
}

/** Whether the host's list at a position has every name, so that we can add only defaults and origins. */
export function hostHasNames({ analyzer: { project }, file }: Context, position: number): boolean {
  const cursor = cursorAt(file, position);
  const sites = cursor ? sitesOf(cursor.literal) : [];
  // Straight from the host: no answer rests on this.
  const checker = sites.length ? project.host.checker(file) : undefined;
  const checked = project.isChecked(file);
  return (
    !!checker &&
    sites.every(({ call, index, path, direct }) => direct && listsAllAt(checker, call, index, path, checked))
  );
}

/** The option whose key stands at a position. */
export function optionAt(
  context: Context,
  position: number,
): { option: Option; name: TS.Node; literal: Literal } | undefined {
  const node = nodeAt(context.file, position);
  const name =
    node.parent && ts.isJsxAttribute(node.parent.parent ?? node) && !ts.isJsxExpression(node.parent)
      ? node.parent
      : node;
  const entry = name.parent as Key | undefined;
  const literal = entry?.parent;
  if (!literal || entry.name !== name || position < name.getStart()) return undefined;
  if (!isLiteral(literal)) return undefined;
  const option = optionsOf(context, literal).find((one) => one.name === keyOf(name));
  return option && { option, name, literal };
}
