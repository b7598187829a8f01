import type { Member } from "../analysis";
import { nodeAt } from "../source/syntax";
import { ts, type TS } from "../source/typescript";
import type { Context } from "./context";
import { prose } from "./prose";
import { joined, link, type RichText } from "./text";

/** The delegated member whose name stands at a position. */
export function memberAt({ analyzer, file }: Context, position: number): { member: Member; name: TS.Node } | undefined {
  const name = nodeAt(file, position);
  const { parent } = name;
  if (!parent || !ts.isPropertyAccessExpression(parent) || parent.name !== name || position < name.getStart())
    return undefined;
  const member = analyzer.members(parent.expression).find((one) => one.name === parent.name.text);
  return member && { member, name };
}

export function memberLabel({ name, method, origin }: Member): string {
  return `(${method ? "method" : "property"}) ${origin.name}.${name}`;
}

export function memberDocumentation({ documentation, origin }: Member): RichText {
  return joined([documentation ? [prose(documentation)] : [], ["From ", link(origin)]], "\n\n");
}
