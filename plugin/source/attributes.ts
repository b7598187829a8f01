// The attributes of an element that may name a target, as in `<Box as={Badge} slots={{ icon: Star }} />`.
import { isAccess, keyOf, unwrap } from "./syntax";
import { ts, type TS } from "./typescript";

export interface WrittenTarget {
  /** The keys that lead to it. */
  path: string[];
  node: TS.Expression;
}

/** Any other attribute is left out, so that typing its value changes no answer. */
export function targetsWrittenIn(attributes: TS.Node | undefined): WrittenTarget[] {
  return attributes && ts.isJsxAttributes(attributes) ? targetsIn(attributes, []) : [];
}

function targetsIn(literal: TS.JsxAttributes | TS.ObjectLiteralExpression, outer: string[]): WrittenTarget[] {
  return [...literal.properties].flatMap((entry) => {
    const key = keyOf(entry.name);
    const written = ts.isShorthandPropertyAssignment(entry) ? entry.name : (entry as TS.JsxAttribute).initializer;
    const inner = written && ts.isJsxExpression(written) ? written.expression : written;
    if (key === undefined || !inner) return [];
    const [node, path] = [unwrap(inner), [...outer, key]];
    if (ts.isObjectLiteralExpression(node)) return targetsIn(node, path);
    const isTag = ts.isStringLiteral(node) && /(^as|[a-z]As|[cC]omponent|[tT]ag(Name)?|[eE]lementType)$/.test(key);
    const name = isAccess(node) ? (node as TS.PropertyAccessExpression).name : node;
    const isComponent = !!name && ts.isIdentifier(name) && /^[A-Z](.*[a-z]|\d*$)/.test(name.text);
    return isTag || isComponent ? [{ path, node }] : [];
  });
}
