// A file's bytes and its text, both ways.
import { isUtf8 } from "node:buffer";
import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";

interface Encoding {
  mark: Buffer;
  encode(text: string): Buffer;
}

const UTF_8: Encoding = { mark: Buffer.alloc(0), encode: (text) => Buffer.from(text) };

/** Those that TypeScript reads by their byte-order mark. */
const MARKED: Encoding[] = [
  { ...UTF_8, mark: Buffer.from([0xef, 0xbb, 0xbf]) },
  { mark: Buffer.from([0xff, 0xfe]), encode: (text) => Buffer.from(text, "utf16le") },
  { mark: Buffer.from([0xfe, 0xff]), encode: (text) => Buffer.from(text, "utf16le").swap16() },
];

/** A text in the encoding that some bytes are in. */
export function encodedLike(bytes: Buffer, text: string): Buffer {
  const { mark, encode } = MARKED.find((one) => one.mark.equals(bytes.subarray(0, one.mark.length))) ?? UTF_8;
  return Buffer.concat([mark, encode(text)]);
}

/** How much of a file is lost in the text that TypeScript read from it. */
export function lossIn(fileName: string, text: string): "nothing" | "some letters" | "all" {
  // UTF-16 without a mark, and UTF-32, have a zero in each of the first characters. Source code has none.
  if (text.slice(0, 4).includes("\0")) return "all";
  if (!text.includes("\uFFFD")) return "nothing";
  const bytes = fs.readFileSync(fileName);
  return isUtf8(bytes) || encodedLike(bytes, text).equals(bytes) ? "nothing" : "some letters";
}

/** At every moment the file has all of its old bytes or all of the new. A link stays a link. It may be new. */
export function replaceFile(fileName: string, bytes: Buffer): void {
  const old = fs.statSync(fileName, { throwIfNoEntry: false });
  const real = old ? fs.realpathSync(fileName) : fileName;
  // A rename asks only the folder for permission.
  if (old) fs.accessSync(real, fs.constants.W_OK);
  else fs.mkdirSync(path.dirname(real), { recursive: true });
  const draft = path.join(path.dirname(real), `.ts-delegates-${randomUUID()}`);
  const handle = fs.openSync(draft, "wx", old?.mode);
  try {
    try {
      fs.writeFileSync(handle, bytes);
      if (old && process.getuid?.() === 0) fs.fchownSync(handle, old.uid, old.gid);
      if (old) fs.fchmodSync(handle, old.mode);
      fs.fsyncSync(handle);
    } finally {
      fs.closeSync(handle);
    }
    fs.renameSync(draft, real);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}
