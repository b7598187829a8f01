// The places in an application where its authors wrote options.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";

export interface Site {
  file: string;
  line: number;
  callee: string;
  keys: string[];
  /** Where each key starts in the file as it is. */
  starts: number[];
  /** The file without those keys, and the place where they stood. */
  text: string;
  offset: number;
}

const MAX_PER_CALLEE = 3;
const MAX_FILE_SIZE = 200_000;
const LEFT_OUT = /\.(d|min|test|spec|stories)\.\w+$|\/(tests?|__tests__)\//;

function sitesIn(file: string): Site[] {
  const text = fs.readFileSync(file, "utf8");
  const kind = /\.[cm]?ts$/.test(file) ? ts.ScriptKind.TS : ts.ScriptKind.TSX;
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true, kind);
  const sites: Site[] = [];
  const add = (callee: ts.Node, literal: ts.ObjectLiteralExpression | ts.JsxAttributes): void => {
    const isElement = ts.isJsxAttributes(literal);
    const [start, end] = isElement ? [literal.pos, literal.end] : [literal.getStart() + 1, literal.end - 1];
    const names = [...literal.properties]
      .flatMap(({ name }) => (name && !ts.isComputedPropertyName(name) ? name : []))
      .filter((name) => !isElement || !/^(key$|ref$|data-|aria-)/.test(name.getText()));
    const keys = names.map((name) => name.getText().replace(/^["']|["']$/g, ""));
    const starts = names.map((name) => name.getStart());
    const line = source.getLineAndCharacterOfPosition(start).line + 1;
    const emptied = `${text.slice(0, start)}  ${text.slice(end)}`;
    if (keys.length)
      sites.push({
        file,
        line,
        callee: callee.getText().replace(/\s/g, ""),
        keys,
        starts,
        text: emptied,
        offset: start + 1,
      });
  };
  const visit = (node: ts.Node): void => {
    if (ts.isJsxOpeningLikeElement(node) && !/^[a-z][\w-]*$/.test(node.tagName.getText()))
      add(node.tagName, node.attributes);
    if (ts.isObjectLiteralExpression(node) && ts.isCallOrNewExpression(node.parent)) add(node.parent.expression, node);
    ts.forEachChild(node, visit);
  };
  visit(source);
  return sites;
}

/** A sample that is drawn by a hash of each place, and so is the same on every run. */
export function sampleOf(root: string, folders: readonly string[], count: number): Site[] {
  const files = ts.sys
    .readDirectory(root, [".js", ".jsx", ".mjs", ".cjs", ".ts", ".tsx"], undefined, folders)
    .filter((file) => !LEFT_OUT.test(file.slice(root.length)) && fs.statSync(file).size < MAX_FILE_SIZE);
  const drawn = files.flatMap(sitesIn).map((site) => {
    const lot = createHash("sha1")
      .update(`${path.relative(root, site.file)} ${site.offset}`)
      .digest("hex");
    return { site, lot };
  });
  const counts = new Map<string, number>();
  const sample: Site[] = [];
  for (const { site } of drawn.sort((a, b) => a.lot.localeCompare(b.lot))) {
    counts.set(site.callee, (counts.get(site.callee) ?? 0) + 1);
    if (sample.length < count && (counts.get(site.callee) ?? 0) <= MAX_PER_CALLEE) sample.push(site);
  }
  return sample.sort((a, b) => a.file.localeCompare(b.file));
}
