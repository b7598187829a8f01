// function product(price, ...args) { page(...args); }
// →
// function product(price, title, category = "General") { page(title, category); }
import {
  borrowedBy,
  directCallsOf,
  type Forwarder,
  Positions,
  refuse,
  requirePlainScope,
  type Takers,
  whereIs,
} from "../../analysis";
import { commentText, documentationOf, tagsAround } from "../../source/comments";
import { tagOfParameter, typeOfParameter, typeText } from "../../source/declared";
import { isJavaScriptFile } from "../../source/disk";
import { nameOfFunction } from "../../source/names";
import { namesUsedIn } from "../../source/scopes";
import { argumentsOf, keyOf, sameSource } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import type { Context } from "../context";
import type { TextEdit } from "./action";
import { defaultSource, natureOf } from "./defaults";
import { addTags, inComment, rangeOfTag, type Tag, tagName, tagText } from "./jsdoc";
import { replace, spliceList } from "./layout";
import { Names } from "./names";
import { isAny, isPortableType, printedType, suits, type Typing, typingOf } from "./types";

interface NewParameter extends Tag {
  value?: TS.Node;
}

export function expandPositions(context: Context, forwarder: Forwarder, withDefaults: boolean): TextEdit[] {
  const { owner, parameter, variable, uses } = forwarder;
  requirePlainScope(owner, [variable]);
  if (namesUsedIn(owner).has("arguments")) refuse("The function uses 'arguments', which named parameters are tied to.");
  const takers = new Positions(context).of(forwarder);
  const { counted } = takers;
  const taken = takers.slots.slice(0, counted?.from);
  if (!taken.length) refuse(counted?.reason ?? `No target takes anything from '${variable.text}'.`);

  const typing = typingOf(context, parameter);
  const types = new SlotTypes(context, forwarder, typing, taken.length, !!counted);
  const values = taken.map((readers, at) => {
    const value = withDefaults ? agreedValue(context, forwarder, takers, readers) : undefined;
    return value && suits(context, value, types.stated(at)) && !types.isDemanded(at) ? value : undefined;
  });
  const names = new Names(owner);
  if (!counted) names.release(variable.text);
  for (const value of values) if (value) names.avoid(value);
  const slots = taken.flatMap(([reader], at): NewParameter[] => {
    if (!reader) return [];
    const name = names.take(keyOf(reader.name) ?? tagName(reader), nameOfFunction(reader.parent));
    const { documentation } = documentationOf(tagOfParameter(reader) ?? reader);
    return [{ name, documentation, value: values[at], ...types.of(reader, at) }];
  });
  // No required parameter may follow an optional one.
  slots.forEach((slot, at) => (slot.optional &&= slots.slice(at).every(({ optional }) => optional)));

  const annotates = !isJavaScriptFile(context.file) && !typing.imposed;
  const texts = slots.map(({ name, type, optional, value }) => {
    const annotation = annotates ? `${optional && !value ? "?" : ""}${type ? `: ${type}` : ""}` : "";
    return name + annotation + (value ? ` = ${defaultSource(value, context.file)}` : "");
  });
  const restType = counted && types.ofRest();
  if (counted) texts.push(`...${variable.text}${annotates && restType ? `: ${restType}` : ""}`);
  const restTag = counted && { name: variable.text, type: restType };
  return [
    ...spliceList(owner.parameters, parameter, texts),
    ...(typing.imposed ? [] : tagEdits(parameter, restTag ? [...slots, restTag] : slots, typing.checked)),
    ...uses.flatMap((use) => {
      const list = use.kind === "positions" ? use.call.arguments : undefined;
      const last = list?.at(-1);
      if (use.kind !== "positions" || !list || !last) return [];
      const own = new Positions(context).ofUse(forwarder, use);
      const passed = slots.slice(0, own.counted ? undefined : own.slots.length).map(({ name }) => name);
      if (counted && (own.counted || own.slots.length > slots.length)) passed.push(`...${variable.text}`);
      const callee = use.call.expression;
      const applies = borrowedBy(use.call) === "apply" && ts.isPropertyAccessExpression(callee);
      return [...(applies ? [replace(callee.name, "call")] : []), ...spliceList(list, last, passed)];
    }),
  ];
}

/** The default that every reader of a position gives, if it means the same in the forwarding function. */
function agreedValue(
  context: Context,
  { owner }: Forwarder,
  takers: Takers,
  readers: TS.ParameterDeclaration[],
): TS.Node | undefined {
  const value = readers[0]?.initializer;
  const agrees = ({ initializer }: TS.ParameterDeclaration): boolean => {
    const nature = initializer && natureOf(context, initializer, owner);
    if (!value || !nature || sameSource(initializer.getText()) !== sameSource(value.getText())) return false;
    return nature !== "fresh" || (readers.length === 1 && !takers.repeats);
  };
  return readers.every(agrees) ? value : undefined;
}

/** The types of the new parameters. Where the compiler checks the callers, every one of them must stay in order. */
class SlotTypes {
  private readonly tuple: TS.TupleTypeReference | undefined;
  private readonly fewest: number = Infinity;

  constructor(
    private readonly context: Context,
    private readonly forwarder: Forwarder,
    private readonly typing: Typing,
    private readonly count: number,
    keepsRest: boolean,
  ) {
    const { checker, type, checked } = typing;
    const { owner, index, variable } = forwarder;
    this.tuple = type && checker?.isTupleType(type) ? (type as TS.TupleTypeReference) : undefined;
    if (!checked) return;
    if (this.tuple) {
      const { fixedLength, elementFlags } = this.tuple.target;
      if (fixedLength !== count || elementFlags.length !== count + Number(keepsRest))
        refuse(`The type of '${variable.text}' has other positions than its targets take.`);
      return;
    }
    if (type && !isAny(type) && !checker?.isArrayType(type))
      refuse(`The type of '${variable.text}' is a union or generic, which single parameters would lose.`);
    for (const call of directCallsOf(context, owner)) {
      const written = argumentsOf(call);
      if (written.some(ts.isSpreadElement) || (!keepsRest && written.length > index + count))
        refuse(`The call ${whereIs(call, context)} passes more arguments than the targets take.`);
      this.fewest = Math.min(this.fewest, written.length - index);
    }
  }

  /** What the function itself says of a position, where that is checked. */
  stated(at: number): TS.Type | undefined {
    const { checker, checked, type } = this.typing;
    if (!checked) return undefined;
    return this.tuple ? checker?.getTypeArguments(this.tuple)[at] : type?.getNumberIndexType();
  }

  isDemanded(at: number): boolean {
    return !!((this.tuple?.target.elementFlags[at] ?? 0) & ts.ElementFlags.Required) && this.typing.checked;
  }

  of(reader: TS.ParameterDeclaration, at: number): Pick<Tag, "type" | "optional"> {
    const { context, typing, forwarder } = this;
    const stated = this.stated(at);
    const written = typeText(typeOfParameter(reader));
    const theirs = written && isPortableType(context, written, reader, forwarder.parameter) ? written : undefined;
    const mayLack = !!(reader.initializer ?? reader.questionToken) || !!tagOfParameter(reader)?.isBracketed;
    if (!typing.checked) return { type: theirs, optional: mayLack };
    if (stated && (this.tuple || !isAny(stated))) {
      const optional = !this.isDemanded(at);
      const indexed = typing.written && `${typing.written.getText()}[${at}]`;
      return { type: printedType(context, stated, forwarder.parameter, optional) ?? indexed ?? "any", optional };
    }
    return mayLack || (theirs && at < this.fewest)
      ? { type: theirs ?? "any", optional: mayLack }
      : { type: "any", optional: true };
  }

  ofRest(): string | undefined {
    const { context, typing, forwarder, tuple } = this;
    if (!tuple) return typing.written?.getText();
    const item = typing.checker?.getTypeArguments(tuple)[this.count];
    const text = (item && printedType(context, item, forwarder.parameter, false)) ?? "any";
    return /^\w+$/.test(text) ? `${text}[]` : `Array<${text}>`;
  }
}

function tagEdits(parameter: TS.ParameterDeclaration, slots: readonly Tag[], checked: boolean): TextEdit[] {
  const isScript = isJavaScriptFile(parameter.getSourceFile());
  const tags = slots.map((slot): Tag =>
    isScript ? { ...slot } : { name: slot.name, documentation: slot.documentation },
  );
  const old = tagOfParameter(parameter);
  const says = ({ type, documentation }: Tag): boolean => !!documentation || (!!type && type !== "any");
  // Tags that name no parameter describe the rest's positions already.
  const named = parameter.parent.parameters.map(tagOfParameter);
  const isDescribed = tagsAround(parameter.parent).some((tag) => ts.isJSDocParameterTag(tag) && !named.includes(tag));
  if (!old)
    return tags.some(says) && !isDescribed
      ? addTags(
          parameter,
          tags.filter((tag) => isScript || says(tag)).map(tagText),
          checked && slots.every(({ optional }) => optional !== false),
        )
      : [];
  // What the old tag said must not be lost.
  const last = tags.at(-1);
  if (last) last.documentation = [last.documentation, commentText(old.comment)].filter(Boolean).join(" ");
  return inComment(old, [{ ...rangeOfTag(old), text: tags.map(tagText).join("\n") }]);
}
