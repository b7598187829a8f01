// Diagnostics for a client that does not ask for them. A publication replaces the last, so each holds the host's and ours.
import type { Diagnostic, PublishDiagnosticsParams } from "vscode-languageserver";
import type { Analyst, Task } from "./analyst";
import { DIAGNOSTICS } from "./answers";
import { type Document, type Documents, keyOf } from "./documents";

/** Milliseconds without an edit before we look. */
const PAUSE = 200;

interface Round {
  timer: NodeJS.Timeout;
  task?: Task;
}

export class Publisher {
  private readonly hosts = new Map<string, PublishDiagnosticsParams>();
  private readonly ours = new WeakMap<Document, Diagnostic[]>();
  private round: Round | undefined;

  constructor(
    private readonly documents: Documents,
    private readonly analyst: Analyst,
    private readonly publish: (params: PublishDiagnosticsParams) => void,
  ) {}

  fromHost(params: PublishDiagnosticsParams): void {
    const key = keyOf(params.uri);
    if (params.diagnostics.length) this.hosts.set(key, params);
    else this.hosts.delete(key);
    const document = this.documents.get(params.uri);
    const ours = (document && this.ours.get(document)) ?? [];
    this.publish({ ...params, diagnostics: [...params.diagnostics, ...ours] });
  }

  closed(document: Document): void {
    if (this.ours.get(document)?.length) this.send(document, []);
  }

  /** Looks at every open document again, since any may depend on the one that changed. */
  schedule(first?: Document): void {
    clearTimeout(this.round?.timer);
    this.round?.task?.stop("cancelled");
    const round: Round = {
      timer: setTimeout(async () => {
        for (const document of this.documents.all().sort((a, b) => Number(b === first) - Number(a === first))) {
          round.task = this.analyst.ask(DIAGNOSTICS, {}, document);
          const ours = ((await round.task.ours) ?? []) as Diagnostic[];
          if (this.round !== round) return;
          // A client moves its marks with an edit, so those of an edited document are sent even if they look the same.
          const before = this.ours.get(document) ?? [];
          if ((ours.length && document === first) || JSON.stringify(ours) !== JSON.stringify(before))
            this.send(document, ours);
        }
      }, PAUSE),
    };
    this.round = round;
  }

  private send(document: Document, ours: Diagnostic[]): void {
    const { uri } = document;
    this.ours.set(document, ours);
    this.publish({ uri, diagnostics: [...(this.hosts.get(keyOf(uri))?.diagnostics ?? []), ...ours] });
  }
}
