// function product({ price, ...rest }) { page(rest); }
// →
// function product({ price, title, category = "General" }) { page({ title, category }); }
import type { Context } from "../context";
import { keyText } from "../text";
import type { TextEdit } from "./action";
import { requireOwnKeys } from "./callers";
import { copyableDefault, defaultSource } from "./defaults";
import { type Forwarder, keysOf, mayRepeat, requirePlainScope } from "./forwarder";
import { addStatements, braced, replace, spliceList, styleOf } from "./layout";
import { Names } from "./names";
import { listed, refuse } from "./refusal";
import { requireCertain } from "./targets";

export function expand(context: Context, forwarder: Forwarder, withDefaults: boolean): TextEdit[] {
  const { owner, variable, pattern, uses, index } = forwarder;
  const rest = pattern?.elements.at(-1);
  if (!pattern || !rest) refuse(`'${variable.text}' is not the rest of an object.`);
  requirePlainScope(owner, [variable]);
  requireOwnKeys(context, owner, index);
  const bag = context.analyzer.bag({ declaration: owner }, index);
  requireCertain(
    context,
    bag,
    uses.flatMap((use) => (use.kind === "argument" ? use.call : [])),
  );
  const own = keysOf(pattern);
  const options = bag.options.filter(({ name }) => !own.includes(name));
  const moved = options.filter(({ presenceMatters }) => !presenceMatters);
  if (!options.length) refuse(`No option is known to be read from '${variable.text}'.`);
  if (!moved.length)
    refuse(`A missing ${listed(options.map(({ name }) => name))} would become undefined, and some code can tell.`);
  const keeps = bag.open || moved.length < options.length || bag.unlisted.some((key) => !own.includes(key));
  const [use, other] = uses;
  const inline = use?.kind === "argument" && !other && !mayRepeat(use.node, owner) && use;
  const names = new Names(owner);
  const values = moved.map((option) => (withDefaults ? copyableDefault(context, option, forwarder) : undefined));
  for (const value of values) if (value) names.avoid(value);
  const passed = moved.map(({ name, chain }) => {
    const local = names.take(name, chain.at(-1)?.name);
    return local === name ? name : `${keyText(name, styleOf(context.file).quote)}: ${local}`;
  });
  const tail = keeps ? [`...${inline ? variable.text : names.take("others")}`] : [];
  const elements = passed.map((text, at) => (values[at] ? `${text} = ${defaultSource(values[at], rest)}` : text));
  return [
    ...spliceList(pattern.elements, rest, [...elements, ...tail]),
    ...(inline
      ? [replace(inline.node, braced([...passed, ...tail], inline.node))]
      : addStatements(owner, undefined, (indent) => [
          `let ${variable.text} = ${braced([...passed, ...tail], owner, { indent })}`,
        ])),
  ];
}
