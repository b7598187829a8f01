// Offsets, which features use, to and from positions in the encoding that client and server agreed on.
import type { Position, Range, TextDocumentContentChangeEvent } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Range as Offsets } from "../features/context";

export const ENCODINGS = ["utf-16", "utf-8", "utf-32"];

export class Text {
  private readonly document: TextDocument;

  constructor(
    content: string,
    private readonly encoding: string,
  ) {
    this.document = TextDocument.create("", "", 0, content);
  }

  get content(): string {
    return this.document.getText();
  }

  change(change: TextDocumentContentChangeEvent): void {
    const inUtf16 = (position: Position): Position => this.document.positionAt(this.offsetAt(position));
    const range = "range" in change && change.range;
    const edit = range ? { range: { start: inUtf16(range.start), end: inUtf16(range.end) } } : {};
    TextDocument.update(this.document, [{ ...edit, text: change.text }], 0);
  }

  offsetAt(position: Position): number {
    if (this.encoding === "utf-16") return this.document.offsetAt(position);
    const { line } = position;
    let offset = this.document.offsetAt({ line, character: 0 });
    let left = position.character;
    for (const character of this.content.slice(offset, this.document.offsetAt({ line, character: Infinity }))) {
      if ((left -= this.widthOf(character)) < 0) break;
      offset += character.length;
    }
    return offset;
  }

  positionAt(offset: number): Position {
    const { line, character } = this.document.positionAt(offset);
    const start = this.document.offsetAt({ line, character: 0 });
    return { line, character: this.widthOf(this.content.slice(start, start + character)) };
  }

  rangeOf({ start, end }: Offsets): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  private widthOf(text: string): number {
    if (this.encoding === "utf-16") return text.length;
    return this.encoding === "utf-8" ? Buffer.byteLength(text) : [...text].length;
  }
}
