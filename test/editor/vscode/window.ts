// A VS Code window in Chromium, used by keyboard as a person uses it.
import os from "node:os";
import path from "node:path";
import { type Browser, chromium, type Locator, type Page } from "playwright-core";
import { findChromium } from "./install";
import { CodeServer, type Profile } from "./server";

const SCREENSHOTS = path.join(os.tmpdir(), "ts-delegates-screenshots");

const OFFLINE = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];
const PATIENCE = 120_000;
/** How long a popup has to show what is expected, before it is closed and asked for again. */
const ONE_TRY = 5_000;

/** Retries a check until it holds. Servers load, and settings arrive, with no sign in the window. */
async function eventually(check: () => unknown, timeout = PATIENCE): Promise<void> {
  for (const end = Date.now() + timeout; ;) {
    try {
      return void (await check());
    } catch (error) {
      if (Date.now() > end) throw error;
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
  }
}

async function textsOf(locator: Locator): Promise<string[]> {
  return (await locator.allInnerTexts()).map((text) => text.replace(/\s+/g, " ").trim());
}

export class Window {
  private constructor(
    readonly server: CodeServer,
    private readonly browser: Browser,
    readonly page: Page,
  ) {}

  static async open(vsix: string, profile: Profile): Promise<Window> {
    const executablePath = findChromium();
    const server = new CodeServer(vsix, profile);
    let browser: Browser | undefined;
    try {
      const url = await server.url;
      browser = await chromium.launch({ executablePath, args: OFFLINE });
      const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, reducedMotion: "reduce" });
      page.setDefaultTimeout(PATIENCE);
      await page.goto(`${url}/?folder=${encodeURIComponent(server.workspace)}`);
      await page.locator(".explorer-folders-view .monaco-list-row").first().waitFor();
      return new Window(server, browser, page);
    } catch (error) {
      await browser?.close();
      server.stop();
      throw error;
    }
  }

  async close(): Promise<void> {
    await this.browser.close().finally(this.server.stop);
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  type(text: string): Promise<void> {
    return this.page.keyboard.type(text, { delay: 30 });
  }

  /** Takes the row with this text from the list that a command opened. */
  choose(row: string): Promise<void> {
    return this.page.locator(".quick-input-widget .monaco-list-row", { hasText: row }).click();
  }

  /** Types into the palette, and takes the row with this text. */
  private async pick(input: string, row: string): Promise<void> {
    const palette = this.page.locator(".quick-input-widget");
    await eventually(async () => {
      await this.press("Escape", "F1");
      await palette.locator("input[type=text]").fill(input, { timeout: ONE_TRY });
      await palette.locator(".monaco-list-row.focused", { hasText: row }).waitFor({ timeout: ONE_TRY });
    });
    await this.press("Enter");
  }

  command(title: string): Promise<void> {
    return this.pick(`>${title}`, title);
  }

  /** Changes the user's settings in their editor, and leaves that in front. */
  async configure(settings: Record<string, unknown>): Promise<void> {
    await this.command("Preferences: Open User Settings (JSON)");
    const editor = this.page.locator('.monaco-editor.focused[data-uri$="/settings.json"]');
    await editor.locator(".view-line", { hasText: "{" }).waitFor();
    await this.press("Control+a", "Delete");
    await this.page.keyboard.insertText(this.server.settingsWith(settings));
    const unsaved = this.page.locator(".tab.active.dirty");
    await unsaved.waitFor();
    await this.press("Control+s");
    await unsaved.waitFor({ state: "detached" });
  }

  /** Opens a file of the workspace, with the cursor directly after the last occurrence of some text. */
  async goTo(name: string, after: string): Promise<void> {
    await this.pick(path.join(this.server.workspace, name), path.basename(name));
    await this.page.locator(`.monaco-editor.focused[data-uri$="/${name}"] .view-line`).first().waitFor();
    let lines: string[] = [];
    await eventually(async () => {
      const text = await this.text();
      if (!text.includes(after)) throw new Error(`${name} does not show ${after}:\n${text}`);
      lines = text.slice(0, text.lastIndexOf(after) + after.length).split("\n");
    });
    const [line, column] = [lines.length, (lines.at(-1) ?? "").length + 1];
    await this.pick(`:${line}:${column}`, String(line));
    await this.page.locator(".statusbar-item", { hasText: `Ln ${line}, Col ${column}` }).waitFor();
    await this.page.locator(".editor-instance .monaco-editor.focused").waitFor();
  }

  /** The lines that the editor shows. */
  text(): Promise<string> {
    return this.page.locator(".editor-instance .view-lines > .view-line").evaluateAll((lines) =>
      lines
        .sort((a, b) => a.offsetTop - b.offsetTop)
        .map((line) => line.textContent.replaceAll("\u00a0", " "))
        .join("\n"),
    );
  }

  async cursorLine(): Promise<string | undefined> {
    const [status = ""] = await textsOf(this.page.locator('[id="status.editor.selection"]'));
    return (await this.text()).split("\n")[Number(/Ln (\d+)/.exec(status)?.[1]) - 1];
  }

  /** Opens a popup afresh until it passes a check. */
  private ask<Shown>(keys: string[], read: () => Promise<Shown>, check: (shown: Shown) => void): Promise<void> {
    return eventually(async () => {
      await this.press("Escape", ...keys);
      await eventually(async () => check(await read()), ONE_TRY);
    });
  }

  /** The signature popup as it stands. */
  async signature(): Promise<{ label?: string; active?: string; documentation?: string }> {
    const part = async (selector: string): Promise<string | undefined> =>
      (await textsOf(this.page.locator(`.parameter-hints-widget.visible ${selector}`)))[0];
    return {
      label: await part(".signature"),
      active: await part(".parameter.active"),
      documentation: await part(".docs"),
    };
  }

  askSignature(check: (shown: Awaited<ReturnType<Window["signature"]>>) => void): Promise<void> {
    return this.ask(["Control+Shift+Space"], () => this.signature(), check);
  }

  /** Each row as its name, default and origin. */
  askCompletions(check: (rows: string[]) => void): Promise<void> {
    const rows = this.page.locator(".suggest-widget.visible .monaco-list-row");
    return this.ask(["Control+Space"], () => textsOf(rows), check);
  }

  askHover(check: (text: string) => void): Promise<void> {
    const hover = this.page.locator(".monaco-hover:visible");
    return this.ask(["Control+k", "Control+i"], async () => (await textsOf(hover)).join(" "), check);
  }

  /** Opens the light bulb's menu, and takes the action that matches. Resolves to the titles in the menu. */
  async applyAction(title: RegExp): Promise<string[]> {
    const rows = this.page.locator(".action-widget .monaco-list-row.action");
    let titles: string[] = [];
    await eventually(async () => {
      await this.press("Escape", "Control+.");
      await rows.filter({ hasText: title }).first().waitFor({ timeout: ONE_TRY });
      titles = await textsOf(rows);
      for (let moves = titles.length; moves >= 0; moves--) {
        const [focused = ""] = await textsOf(rows.and(this.page.locator(".focused")));
        if (title.test(focused)) return;
        await this.press("ArrowDown");
      }
      throw new Error(`${title} cannot be chosen among: ${titles.join("; ")}`);
    });
    await this.screenshot(`light bulb ${title.source}`);
    await this.press("Enter");
    return titles;
  }

  async screenshot(name: string): Promise<void> {
    await this.page.screenshot({ path: path.join(SCREENSHOTS, `${name.replace(/\W+/g, "-")}.png`) });
  }
}
