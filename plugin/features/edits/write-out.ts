// function product({ price, ...rest }) { page(rest); }
// →
// /** @param {object} options  @param {*} [options.price]  @param {string} [options.category="General"] */
// function product({ price, ...rest }) { page(rest); }
import { type Forwarder, listed, refuse } from "../../analysis";
import { packageOf } from "../../source/disk";
import { keyOf } from "../../source/syntax";
import type { Context } from "../context";
import type { TextEdit } from "./action";
import { annotateInFull, type Member, parenthesized } from "./annotate";
import { mayOmitBag, requireOwnType } from "./declare";
import { isAttribute, memberFor, mustStayOpen, unlistedMembers } from "./members";
import { referencesFor } from "./references";
import { expectedBy, isAny, isRequired, typingOf } from "./types";

/** Only comments and types change, so it does not matter what the targets can tell. */
export function writeOut(context: Context, forwarder: Forwarder): TextEdit[] | undefined {
  const { owner, parameter, variable, pattern, index, uses } = forwarder;
  const typing = typingOf(context, parameter);
  const { vague, type } = typing;
  const bag = context.analyzer.bag({ declaration: owner }, index);
  const own = (pattern?.elements.slice(0, -1) ?? []).map(({ propertyName, name }) => keyOf(propertyName ?? name));
  const options = bag.options.filter((option) => !isAttribute(bag, option) || own.includes(option.name));
  if (options.every(({ name }) => own.includes(name))) refuse(`No option is known to be read from '${variable.text}'.`);
  // A key that the function only gives a value itself, as in `<Rule role="none" {...rest}>`, is not forwarded.
  const lacking = options.filter(
    ({ name, chain }) => vague || (!type?.getProperty(name) && (chain.length > 1 || !typing.checked)),
  );
  if (lacking.every(({ name }) => own.includes(name))) refuse("The type states every option already.");
  requireOwnType(forwarder, typing);
  const demanded = uses.flatMap((use) => expectedBy(typing, use)?.getProperties().filter(isRequired) ?? []);
  if (isAny(type) && demanded.length)
    refuse(`A target demands ${listed(demanded.map(({ name }) => name))}, which 'any' lets callers leave out.`);

  const references = referencesFor(context, forwarder, bag.options);
  const members = lacking.map((option): Member => ({
    ...memberFor(context, forwarder, typing, option, references),
    // A package's constant cannot be named here.
    default: (packageOf(option.defaults[0]?.place?.file ?? "") && option.value) || option.default,
  }));
  if (vague) members.push(...unlistedMembers(bag));
  // The list must not make the compiler reject a key that may matter, wherever the caller is.
  const isPartial = bag.open || bag.presumed || own.includes(undefined);
  const open = (vague && isPartial) || mustStayOpen(context, forwarder, typing, bag);
  const optional = mayOmitBag(context, forwarder);
  return parenthesized(parameter, annotateInFull(parameter, typing, { members, references: [], open, optional }));
}
