// One real tsserver with one open file, asked what an editor asks.
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import type ts from "typescript";
import { locate, Server, WITH_PLUGIN } from "../../scripts/tsserver";
import { MEASURED, usageOf } from "./measuring";

export interface Document {
  folder: string;
  name: string;
  /** `$0`, `$1` and so on mark places. */
  text: string;
}

const NODE_ARGS = ["--max-old-space-size=1024", ...MEASURED];

export class Desk {
  private text: string;
  private readonly file: string;

  private constructor(
    private readonly server: Server,
    private readonly document: Document,
    readonly hasPlugin: boolean,
  ) {
    this.text = document.text;
    this.file = path.join(document.folder, document.name);
  }

  static async start(document: Document, hasPlugin: boolean): Promise<Desk> {
    const server = await Server.start({ ...(hasPlugin && WITH_PLUGIN), nodeArgs: NODE_ARGS });
    return new Desk(server, document, hasPlugin);
  }

  async open(): Promise<void> {
    const opened = { file: this.file, fileContent: unmarked(this.text), projectRootPath: this.document.folder };
    await this.server.request("updateOpen", { openFiles: [opened] });
  }

  /** Types a character before a mark, or deletes the one that was typed last time. */
  async type(mark: string, character: string): Promise<void> {
    const at = this.at(mark);
    const deletes = this.text.includes(character + mark) && this.text !== this.document.text;
    const change = {
      start: { ...at, offset: at.offset - Number(deletes) },
      end: at,
      newText: deletes ? "" : character,
    };
    this.text = deletes
      ? this.text.replace(character + mark, () => mark)
      : this.text.replace(mark, () => character + mark);
    await this.server.request("updateOpen", { changedFiles: [{ fileName: this.file, textChanges: [change] }] });
  }

  /** Fails if the plugin does not offer `expected`: a wrong answer may be a fast one. */
  async complete(mark: string, expected?: string): Promise<void> {
    const info = await this.server.completions(this.at(mark));
    const offered = info?.entries.some(({ name, source }) => name === expected && source === "ts-delegates");
    if (this.hasPlugin && expected && !offered) throw new Error(`${this.document.name}: ${expected} is not offered`);
  }

  /** Milliseconds of the slowest reply on the way to the whole list. */
  async slowestReply(mark: string): Promise<number> {
    let slowest = 0;
    for (let isIncomplete = true; isIncomplete; await setTimeout(50)) {
      const start = performance.now();
      const info = await this.server.request<ts.server.protocol.CompletionInfo>("completionInfo", this.at(mark));
      slowest = Math.max(slowest, performance.now() - start);
      isIncomplete = !!info?.isIncomplete;
    }
    return slowest;
  }

  /** Opens or changes another file of the folder. */
  async write(name: string, fileContent: string): Promise<void> {
    const { folder } = this.document;
    await this.server.request("updateOpen", {
      openFiles: [{ file: path.join(folder, name), fileContent, projectRootPath: folder }],
    });
  }

  async keystroke(mark: string, expected?: string): Promise<void> {
    await this.type(mark, "o");
    await this.complete(mark, expected);
    await this.server.request("signatureHelp", this.at(mark));
  }

  /** Lets rename write `{ key: variable }`, as editors do. */
  async allowAliases(): Promise<void> {
    await this.server.request("configure", { preferences: { providePrefixAndSuffixTextForRename: true } });
  }

  /** The number of places that references or rename gives at a mark. */
  async places(command: "references" | "rename", mark: string): Promise<number> {
    type Body = Partial<ts.server.protocol.ReferencesResponseBody & ts.server.protocol.RenameResponseBody>;
    const body = await this.server.request<Body>(command, this.at(mark));
    return body?.refs?.length ?? body?.locs?.flatMap(({ locs }) => locs).length ?? 0;
  }

  async diagnose(): Promise<void> {
    for (const kind of ["syntactic", "semantic", "suggestion"])
      await this.server.request(`${kind}DiagnosticsSync`, { file: this.file });
  }

  /** Megabytes of live heap in all threads, or that the process has resident. */
  memory(kind: "heapUsed" | "rss" = "heapUsed"): Promise<number> {
    return usageOf(this.server, kind);
  }

  stop(): void {
    this.server.stop();
  }

  private at(mark: string): ts.server.protocol.FileLocationRequestArgs {
    const before = unmarked(this.text.slice(0, this.text.indexOf(mark)));
    return locate(this.file, before, before.length);
  }
}

function unmarked(text: string): string {
  return text.replace(/\$\d/g, "");
}
