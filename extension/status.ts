// The item behind the braces of the status bar.
import { isDeepStrictEqual } from "node:util";
import * as vscode from "vscode";
import type { Inspection } from "../plugin/features/inspection";
import type { Host } from "./host";
import type { Log } from "./log";
import { isServed, SELECTOR } from "./servers";
import { isEnabled } from "./settings";

/** Milliseconds after the last keystroke. tsserver cannot send us its failures, so it is asked for them. */
const QUIET = 1_500;
/** A server that has just started may not know the file yet. */
const MAX_TRIES = 4;

const NOT_RUNNING =
  'Nothing of ts-delegates answers for this file. If tsserver is on, set "js/ts.tsserver.log" to "normal", run "TypeScript: Open TS Server log", and search it for ts-delegates.';

const OPEN_LOG = { title: "Open Log", command: "tsDelegates.openLog" };

interface Shown {
  state: string;
  detail?: string;
  command?: vscode.Command;
  isProblem?: boolean;
}

export class Status implements vscode.Disposable {
  private readonly item = vscode.languages.createLanguageStatusItem("tsDelegates.status", SELECTOR);
  private readonly listeners: vscode.Disposable[];
  private served: Inspection | "starting" | "not running" = "starting";
  private timer: NodeJS.Timeout | undefined;
  private turn = 0;
  private last: Shown | undefined;

  constructor(
    private readonly host: Host,
    private readonly log: Log,
  ) {
    this.item.name = "ts-delegates";
    this.listeners = [
      log.onDidChange(() => this.show()),
      vscode.window.onDidChangeActiveTextEditor(() => this.refresh()),
      vscode.window.onDidChangeTextEditorSelection(() => this.refresh(QUIET)),
    ];
    this.show();
  }

  refresh(delay = 0, tries = 1): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.ask(tries), delay);
  }

  private async ask(tries: number): Promise<void> {
    const document = vscode.window.activeTextEditor?.document;
    if (!document || !isServed(document)) return;
    const turn = ++this.turn;
    const inspection = await this.host.inspect(document);
    if (turn !== this.turn) return;
    if (!inspection && tries < MAX_TRIES) return this.refresh(QUIET, tries + 1);
    if (!inspection && this.served !== "not running") this.log.channel.warn(NOT_RUNNING);
    this.served = inspection ?? "not running";
    this.show();
  }

  private show(): void {
    const shown = this.shown();
    // Each assignment makes the window draw the item anew.
    if (isDeepStrictEqual(shown, this.last)) return;
    const { state, detail, command, isProblem } = (this.last = shown);
    const { Information, Warning } = vscode.LanguageStatusSeverity;
    const severity = isProblem ? Warning : Information;
    Object.assign(this.item, { text: `ts-delegates: ${state}`, detail, command, severity, busy: state === "starting" });
  }

  private shown(): Shown {
    const { served, host, log } = this;
    const inspection = typeof served === "object" ? served : undefined;
    const detail = host.name(inspection);
    if (!(inspection?.settings.enable ?? isEnabled()))
      return isEnabled()
        ? { state: "off", detail: "by the plugins entry of this project" }
        : { state: "off", command: { title: "Turn On", command: "tsDelegates.toggle" } };
    // The problem's own text may quote the user's code, and the item would turn links in it into commands.
    if (log.hasUnseen) return { state: "had a problem", detail, command: OPEN_LOG, isProblem: true };
    if (served === "not running") return { state: served, detail, command: OPEN_LOG, isProblem: true };
    if (served === "starting") return { state: served, detail };
    return { state: "on", detail, command: { title: "Show Options", command: "tsDelegates.showOptions" } };
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.turn++;
    for (const one of [...this.listeners, this.item]) one.dispose();
  }
}
