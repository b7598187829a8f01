// A code-server on a loopback port, with a fresh profile, a workspace, and the extension installed.
import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { installVSCode } from "./install";

export interface Profile {
  /** The workspace's files, by name. */
  files: Record<string, string>;
  /** Folders to link into the workspace, by name. */
  links?: Record<string, string>;
  settings?: Record<string, unknown>;
  /** Further .vsix files. */
  extensions?: string[];
  /** Opens the workspace in Restricted Mode. */
  untrusted?: boolean;
  /** The id of a built-in extension to leave out. */
  without?: string;
}

/** In their current spelling: VS Code rewrites an old one, which races with a test that edits them. */
const BASE_SETTINGS = {
  // Nothing may reach for the network.
  "js/ts.tsserver.automaticTypeAcquisition.enabled": false,
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": "off",
  "extensions.ignoreRecommendations": true,
  "workbench.enableExperiments": false,
  "json.schemaDownload.enable": false,
  "npm.fetchOnlinePackageInfo": false,
  // Nothing may take the focus, or open unasked.
  "chat.disableAIFeatures": true,
  "git.enabled": false,
  "workbench.startupEditor": "none",
  "workbench.editor.useModal": "off",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "security.workspace.trust.startupPrompt": "never",
  "editor.quickSuggestions": { other: "off", comments: "off", strings: "off" },
  "editor.suggestOnTriggerCharacters": false,
  "editor.wordBasedSuggestions": "off",
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "editor.cursorBlinking": "solid",
  "files.autoSave": "off",
  "files.hotExit": "off",
  "js/ts.tsserver.log": "verbose",
};

function listening(child: ChildProcess): Promise<string> {
  let output = "";
  return new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream?.on("data", (chunk) => {
        const url = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec((output += chunk))?.[1];
        if (url) resolve(url);
      });
    }
    child.on("error", reject).on("exit", () => reject(new Error(`code-server exited:\n${output}`)));
  });
}

export class CodeServer {
  readonly home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "ts-delegates-vscode-")));
  readonly workspace = path.join(this.home, "project");
  readonly url: Promise<string>;
  private readonly child: ChildProcess;

  constructor(
    vsix: string,
    private readonly profile: Profile,
  ) {
    for (const [name, text] of Object.entries(profile.files)) fs.writeFileSync(this.place(`project/${name}`), text);
    for (const [name, to] of Object.entries(profile.links ?? {})) fs.symlinkSync(to, this.place(`project/${name}`));
    fs.writeFileSync(this.place("config.yaml"), "auth: none\n");
    fs.writeFileSync(this.place("data/User/settings.json"), this.settingsWith({}));

    const { node, entry } = installVSCode();
    const base = [
      entry,
      "--config=config.yaml",
      `--user-data-dir=${this.home}/data`,
      `--extensions-dir=${this.home}/extensions`,
    ];
    const env = {
      PATH: process.env.PATH,
      HOME: this.home,
      TMPDIR: this.home,
      EXTENSIONS_GALLERY: "{}",
      VSCODE_SKIP_BUILTIN_EXTENSIONS: profile.without,
    };
    const installs = [vsix, ...(profile.extensions ?? [])].map((file) => `--install-extension=${file}`);
    execFileSync(node, [...base, ...installs], { cwd: this.home, env });
    const flags = ["--bind-addr=127.0.0.1:0", "--disable-telemetry", "--disable-update-check", "--disable-proxy"];
    if (!profile.untrusted) flags.push("--disable-workspace-trust");
    // A process group of its own, so that its extension host and their servers end with it.
    this.child = spawn(node, [...base, ...flags], { cwd: this.home, env, detached: true });
    process.once("exit", this.stop);
    this.url = listening(this.child);
  }

  private place(name: string): string {
    const file = path.join(this.home, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    return file;
  }

  /** The text of the user's settings: the profile's, and these. */
  settingsWith(settings: Record<string, unknown>): string {
    return JSON.stringify({ ...BASE_SETTINGS, ...this.profile.settings, ...settings });
  }

  /** The logs of this name, from every process that wrote one. */
  log(name: string): string {
    const folder = path.join(this.home, "data/logs");
    return fs
      .readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((file) => path.basename(file) === name)
      .map((file) => fs.readFileSync(path.join(folder, file), "utf8"))
      .join("");
  }

  readonly stop = (): void => {
    process.off("exit", this.stop);
    if (this.child.pid && this.child.exitCode === null) process.kill(-this.child.pid, "SIGKILL");
    fs.rmSync(this.home, { recursive: true, force: true, maxRetries: 10 });
  };
}
