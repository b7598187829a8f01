// What stays true of a file while keys are typed in one of its literals.
import { Recent } from "./recent";
import type { Span } from "./syntax";
import { ts, type TS } from "./typescript";

/** Characters of the texts that are kept for comparing. */
const MAX_KEPT = 2_000_000;

/** A key with no value yet neither declares nor changes anything. */
function withoutBareKeys(node: TS.Node): string {
  if (ts.isPropertyAssignment(node)) return `${node.name.getText()}:${withoutBareKeys(node.initializer)}`;
  if (!ts.isObjectLiteralExpression(node) && !ts.isJsxAttributes(node)) return node.getText();
  const isBare = (one: TS.Node): boolean =>
    ts.isJsxAttribute(one) ? !one.initializer : ts.isShorthandPropertyAssignment(one) && !one.equalsToken;
  return `{${[...node.properties].flatMap((one) => (isBare(one) ? [] : withoutBareKeys(one)))}}`;
}

/** Facts about the text around an argument. Working one out takes in the whole file, which each keystroke renews. */
export class Typing<Fact extends { spans: readonly Span[] }> {
  private readonly known = new Recent<{ text: string; fact: Fact }>(MAX_KEPT);

  /** The fact about `parts`, with its spans where they stand now. */
  around(hole: TS.Node, parts: readonly Span[], compute: () => Fact | undefined): Fact | undefined {
    const { fileName, text } = hole.getSourceFile();
    const placed = (offset: number): number => (offset > hole.pos ? offset - text.length - 1 : offset);
    const after = text.length - hole.end;
    const places = parts.map(({ pos, end }) => [placed(pos), placed(end)]);
    const key = `${fileName} ${hole.pos} ${after} ${places} ${withoutBareKeys(hole)}`;
    const known = this.known.get(key);
    const oldEnd = (known?.text.length ?? 0) - after;
    if (
      known?.text.slice(0, hole.pos) !== text.slice(0, hole.pos) ||
      known.text.slice(oldEnd) !== text.slice(hole.end)
    ) {
      const fact = compute();
      if (fact) this.known.set(key, { text, fact }, text.length);
      return fact;
    }
    const shift = hole.end - oldEnd;
    const spans = known.fact.spans.map(({ pos, end }) => ({
      pos: pos >= oldEnd ? pos + shift : pos,
      end: pos >= oldEnd || end > hole.pos ? end + shift : end,
    }));
    return { ...known.fact, spans };
  }
}
