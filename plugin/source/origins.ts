// The names that authors gave their functions, where a bundler has changed them.
import { isInPackage } from "./disk";
import { getOrAdd, perNode } from "./memo";
import { ts, type TS } from "./typescript";

/** What stands in for the name of a function that has none. */
export function isNameless(name: string): boolean {
  return /^(function|component|this|super)$/.test(name);
}

/** `Slot2`, `Slot$1` or `_Slot`: how bundlers tell two variables of one name apart. */
const RENAMED = /^_(?=[A-Z])|\$\d+$|(?<=[A-Za-z])[2-9]$/g;
const MINIFIED = /^[$\w]{1,2}$/;

const namesIn = perNode<TS.SourceFile, Map<string, string>>(() => new Map());

/** `node` is the function, or its name. One that was minified beyond recall is nameless. */
export function authorsName(name: string, node: TS.Node): string {
  const kept = keptName(ts.isIdentifier(node) ? node.parent : node);
  if (kept) return kept;
  const [variable = "", ...members] = name.split(".");
  const isVariable = !ts.isObjectLiteralElement(node.parent ?? node) && !ts.isPropertyAccessExpression(node);
  if (!isVariable || !isInPackage(node) || !(MINIFIED.test(variable) || variable.search(RENAMED) >= 0)) return name;
  const file = node.getSourceFile();
  const original = getOrAdd(namesIn(file), variable, () => originalOf(variable, file.text));
  return [original, ...members].filter(Boolean).join(".") || "function";
}

/** esbuild writes `__name(function panel2() {}, "panel")`. */
function keptName(node: TS.Node): string | undefined {
  const { parent } = node;
  if (!parent || !ts.isCallExpression(parent) || !/^__name[$\d]*$/.test(parent.expression.getText())) return undefined;
  const [value, name] = parent.arguments;
  return value === node && name && ts.isStringLiteral(name) && name.text !== "default" ? name.text : undefined;
}

function originalOf(variable: string, text: string): string {
  const word = (name: string): string => `(?<![$\\w])${name.replaceAll("$", "\\$")}(?![$\\w])`;
  const first = (pattern: string): string | undefined => new RegExp(pattern).exec(text)?.slice(1).find(Boolean);
  const own = word(variable);
  const kept = first(`__name[$\\d]*\\(${own}, ?"([$\\w]+)"\\)|${own}\\.displayName ?= ?["']([$\\w]+)["']`);
  if (kept) return kept;
  // `http2` and `ky` are their authors' own, and are offered under those names.
  const isOffered = new RegExp(
    `\\bexport (default )?(async )?\\w+\\*? ${own}|\\bexport ?\\{[^}]*${own}\\s*[,}]|exports\\.${own}`,
  );
  if (isOffered.test(text)) return variable;
  const base = variable.replace(RENAMED, "");
  if (!MINIFIED.test(base)) return new RegExp(word(base)).test(text) || variable.includes("$") ? base : variable;
  return (
    first(
      `\\bexport ?\\{[^}]*${own} as (?!default\\b)([$\\w]{3,})|exports\\.(?!default\\b)([$\\w]{3,}) ?= ?${own}[;,\\n]`,
    ) ?? ""
  );
}
