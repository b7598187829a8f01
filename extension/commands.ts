import os from "node:os";
import * as vscode from "vscode";
import type { InspectedCall, Inspection, Link } from "../plugin/features/inspection";
import { DEFAULT_SETTINGS } from "../plugin/features/settings";
import type { Host } from "./host";
import type { Log } from "./log";
import { FOLLOW_LINK, pageOf } from "./page";
import { reportOf } from "./report";
import { isServed } from "./servers";
import { currentSettings, isEnabled, setEnabled } from "./settings";

const INVITATION = `
// TypeScript alone offers price and cost.
// Press Ctrl+Space between the braces:
product({  });
`;

const tell = (message: string): void => void vscode.window.showInformationMessage(message);

/** The one page of options, beside the code. */
class OptionsPanel {
  private panel: vscode.WebviewPanel | undefined;
  private shown: { call: InspectedCall; editor: vscode.TextEditor; links: Link[] } | undefined;

  show(call: InspectedCall, editor: vscode.TextEditor): void {
    const { html, links } = pageOf(call);
    this.shown = { call, editor, links };
    // `ViewColumn.Beside` is beside what has the focus. From the walkthrough, that is on top of the code.
    const beside = editor.viewColumn ? editor.viewColumn + 1 : vscode.ViewColumn.Beside;
    if (!this.panel) {
      const place = { viewColumn: beside, preserveFocus: true };
      const abilities = { enableCommandUris: [FOLLOW_LINK], enableFindWidget: true, localResourceRoots: [] };
      this.panel = vscode.window.createWebviewPanel("tsDelegates.options", "", place, abilities);
      this.panel.onDidDispose(() => (this.panel = this.shown = undefined));
    }
    this.panel.title = `Options of ${call.callee}`;
    this.panel.webview.html = html;
    this.panel.reveal(this.panel.viewColumn === editor.viewColumn ? beside : undefined, true);
  }

  async follow(index: number): Promise<void> {
    const link = this.shown?.links[index];
    if (!this.shown || !link) return;
    const { call, editor } = this.shown;
    // A server has its own name for a file that was never saved.
    const uri = link.file === call.file ? editor.document.uri : vscode.Uri.file(link.file);
    const selection = new vscode.Range(link.line, link.column, link.line, link.column);
    await vscode.window.showTextDocument(uri, { selection, viewColumn: editor.viewColumn });
  }
}

/** The code that the user means, also while the page or the walkthrough has the focus. */
function codeEditor(): vscode.TextEditor | undefined {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  return [activeTextEditor, ...visibleTextEditors].find((one) => one && isServed(one.document));
}

function changedSettings(inspection: Inspection | undefined): string {
  const defaults: Record<string, unknown> = DEFAULT_SETTINGS;
  const settings = Object.entries({ ...(inspection?.settings ?? (currentSettings() as object)) });
  const changed = settings.filter(([name, value]) => value !== defaults[name]);
  return changed.length ? JSON.stringify(Object.fromEntries(changed)) : "the defaults";
}

export function commands(context: vscode.ExtensionContext, host: Host, log: Log): vscode.Disposable[] {
  const panel = new OptionsPanel();
  const packaged = (name: string): vscode.Uri => vscode.Uri.joinPath(context.extensionUri, name);
  const inspect = async (editor: vscode.TextEditor | undefined): Promise<Inspection | undefined> =>
    editor &&
    vscode.window.withProgress({ location: vscode.ProgressLocation.Window, title: "Following options" }, () =>
      host.inspect(editor.document, editor.selection.active),
    );

  async function showOptions(): Promise<void> {
    const editor = codeEditor();
    const inspection = await inspect(editor);
    if (inspection?.call && editor) panel.show(inspection.call, editor);
    else if (!editor || inspection?.call === null) tell("Put the cursor in a call or a JSX element, and try again.");
    else if (!(inspection?.settings.enable ?? isEnabled())) tell("ts-delegates is turned off.");
    else if (await vscode.window.showWarningMessage("ts-delegates has no answer for this file.", "Open Log"))
      log.show();
  }

  async function copyReport(): Promise<void> {
    const editor = codeEditor();
    const inspection = await inspect(editor);
    const about = {
      "ts-delegates": (context.extension.packageJSON as { version: string }).version,
      Editor: `${vscode.env.appName} ${vscode.version}, Node ${process.versions.node}, ${process.platform}`,
      Host: host.name(inspection) + (editor && !inspection ? ", which gave no answer" : ""),
      Language: editor?.document.languageId ?? "no JavaScript or TypeScript file is open",
      Settings: changedSettings(inspection),
    };
    const folders = (vscode.workspace.workspaceFolders ?? []).map(({ uri }): [string, string] => [uri.fsPath, "."]);
    const hidden: typeof folders = [...folders, [os.homedir(), "~"]];
    await vscode.env.clipboard.writeText(reportOf({ about, call: inspection?.call, problems: log.problems, hidden }));
    tell("The report is on the clipboard. It names files and functions, so read it before you share it.");
  }

  async function toggle(): Promise<void> {
    const enable = !isEnabled();
    await setEnabled(enable);
    vscode.window.setStatusBarMessage(`ts-delegates is ${enable ? "on" : "off"}`, 5_000);
  }

  /** As a new file, so that nothing is left behind. */
  async function openExample(): Promise<void> {
    const content = new TextDecoder().decode(await vscode.workspace.fs.readFile(packaged("example.js"))) + INVITATION;
    // A document that starts with text is unsaved, and VS Code gives it a second tab beside the walkthrough's.
    const document = await vscode.workspace.openTextDocument({ language: "javascript" });
    const editor = await vscode.window.showTextDocument(document, { viewColumn: vscode.ViewColumn.Beside });
    await editor.edit((edit) => edit.insert(document.positionAt(0), content));
    const cursor = document.positionAt(document.getText().lastIndexOf(" })"));
    editor.selection = new vscode.Selection(cursor, cursor);
    editor.revealRange(editor.selection);
  }

  return Object.entries({
    "tsDelegates.showOptions": showOptions,
    "tsDelegates.copyReport": copyReport,
    "tsDelegates.toggle": toggle,
    "tsDelegates.openExample": openExample,
    "tsDelegates.openLog": () => log.show(),
    "tsDelegates.openManual": (page = "settings") =>
      vscode.commands.executeCommand("markdown.showPreview", packaged(`docs/${page}.md`)),
    [FOLLOW_LINK]: (index: number) => panel.follow(index),
  }).map(([name, run]) => vscode.commands.registerCommand(name, run));
}
