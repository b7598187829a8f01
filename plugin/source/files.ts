// The text, version and syntax tree of a file: the host's where it has them, and else from the disk.
import { packageOf, type Stat, withSlashes } from "./disk";
import { hasRoomToParse } from "./heap";
import type { Host } from "./host";
import { idOf } from "./memo";
import { Recent } from "./recent";
import { ts, type TS } from "./typescript";

/** Larger files are not read, and their options are lost. They are bundles: parsing one would be felt. */
export const MAX_FILE_SIZE = 2_000_000;
/** Characters of source that stay parsed between requests. Too low, files are parsed again; too high, memory grows. */
export const MAX_PARSED_SIZE = 16_000_000;

export interface Parsed {
  stamp: string;
  file: TS.SourceFile;
}

/** Whether a host's tree has the text that its file had on the disk, at the last stamp that was compared. */
const compared = new WeakMap<TS.SourceFile, { stamp: string; isSame: boolean }>();

export class Files {
  private readonly lines = new Recent<{ stamp: string; source: TS.SourceMapSource }>(MAX_FILE_SIZE);
  private stats = new Map<string, Stat | undefined>();

  constructor(
    private readonly host: Host,
    private readonly own: Recent<Parsed>,
  ) {}

  /** Looks at the disk afresh from now on. */
  refresh(): void {
    this.stats = new Map();
  }

  canonical(fileName: string): string {
    const path = withSlashes(fileName);
    return this.host.disk.caseSensitive ? path : path.toLowerCase();
  }

  /** The lines of a file as it is now, without parsing it. */
  linesOf(fileName: string): TS.SourceMapSource | undefined {
    const { host, lines } = this;
    const parsed = host.parsed(fileName);
    const stamp = parsed ? undefined : (host.unsaved?.(fileName) ?? host.disk.stat(fileName)?.stamp);
    if (stamp === undefined) return parsed;
    const known = lines.get(fileName);
    if (known?.stamp === stamp) return known.source;
    const text = host.unsaved?.(fileName) ?? host.disk.readFile(fileName) ?? "";
    const source = ts.createSourceMapSource(fileName, text);
    lines.set(fileName, { stamp, source }, text.length);
    return source;
  }

  stat(path: string): Stat | undefined {
    if (!this.stats.has(path)) this.stats.set(path, this.host.disk.stat(path));
    return this.stats.get(path);
  }

  /** A package's file has the same one in every project that sees the same text, whether or not its host has parsed it. */
  versionOf(fileName: string): string {
    const { host } = this;
    const isInPackage = !!packageOf(fileName);
    const parsed = isInPackage && host.parsesOnDemand ? undefined : host.parsed(fileName);
    if (!parsed) return host.unsaved?.(fileName) ?? this.stat(fileName)?.stamp ?? "";
    return (isInPackage && this.stampIfAsOnDisk(fileName, parsed)) || `#${idOf(parsed)}`;
  }

  /** A host may hold an edited text, or not yet have noticed a new one on the disk. */
  private stampIfAsOnDisk(fileName: string, parsed: TS.SourceFile): string | undefined {
    const stamp = this.stat(fileName)?.stamp;
    if (stamp !== undefined && compared.get(parsed)?.stamp !== stamp)
      compared.set(parsed, { stamp, isSame: this.host.disk.readFile(fileName) === parsed.text });
    return compared.get(parsed)?.isSame ? stamp : undefined;
  }

  read(fileName: string): string | undefined {
    const stat = this.stat(fileName);
    const readable = stat && !stat.directory && stat.size <= MAX_FILE_SIZE;
    return this.host.unsaved?.(fileName) ?? (readable ? this.host.disk.readFile(fileName) : undefined);
  }

  parse(fileName: string, beforeParsing: (length: number) => void): TS.SourceFile | undefined {
    const key = this.canonical(fileName);
    const stamp = this.versionOf(fileName);
    const known = this.own.get(key);
    if (known?.stamp === stamp) return known.file;
    this.own.delete(key);
    const text = this.read(fileName);
    if (text === undefined) return undefined;
    beforeParsing(text.length);
    if (!hasRoomToParse(text.length)) return undefined;
    const file = ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest, true);
    this.own.set(key, { stamp, file }, text.length);
    return file;
  }
}
