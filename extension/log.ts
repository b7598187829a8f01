// The channel of the Output panel, which remembers the problems that went to it.
import * as vscode from "vscode";

const MAX_REMEMBERED = 5;

export class Log implements vscode.Disposable {
  readonly channel = vscode.window.createOutputChannel("ts-delegates", { log: true });
  /** The latest problems, oldest first. */
  problems: string[] = [];
  /** Whether one came since the user last opened the log. */
  hasUnseen = false;
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;

  problem(problem: unknown): void {
    const text = problem instanceof Error ? (problem.stack ?? problem.message) : String(problem);
    this.channel.error(text);
    this.problems = [...this.problems, text].slice(-MAX_REMEMBERED);
    this.hasUnseen = true;
    this.changed.fire();
  }

  markSeen(): void {
    this.hasUnseen = false;
    this.changed.fire();
  }

  show(): void {
    this.channel.show(true);
    this.markSeen();
  }

  dispose(): void {
    this.changed.dispose();
    this.channel.dispose();
  }
}
