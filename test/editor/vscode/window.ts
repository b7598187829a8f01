// A VS Code window in Chromium, used by keyboard as a person uses it.
import os from "node:os";
import path from "node:path";
import { type Browser, chromium, type FrameLocator, type Locator, type Page } from "playwright-core";
import { ROOT } from "../../../scripts/tsserver";
import { eventually, ONE_TRY, PATIENCE } from "../eventually";
import { findProgram } from "../programs";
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
const POSITION = '[id="status.editor.selection"]';
/** Pixels around a picture. */
const MARGIN = 12;
const ONE_STEP = 20_000;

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
    const executablePath = process.env.CHROMIUM ?? findProgram("Chromium");
    const server = new CodeServer(vsix, profile);
    let browser: Browser | undefined;
    try {
      const url = await server.url;
      browser = await chromium.launch({ executablePath, args: OFFLINE });
      const page = await browser.newPage({
        viewport: { width: 1280, height: 800 },
        deviceScaleFactor: process.env.PICTURES ? 2 : 1,
        reducedMotion: "reduce",
        permissions: ["clipboard-read", "clipboard-write"],
      });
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

  /** The pointer leaves again, or it would open hovers of its own. */
  private async click(selector: string, hasText: string): Promise<void> {
    await this.page.locator(selector, { hasText }).click();
    await this.page.mouse.move(0, 0);
  }

  /** Takes the row with this text from the list that a command opened. */
  choose(row: string): Promise<void> {
    return this.click(".quick-input-widget .monaco-list-row", row);
  }

  followLink(text: string): Promise<void> {
    return this.click(".monaco-hover:visible a", text);
  }

  /** A wait in a step that starts over if it fails: the window drops keys and moves the focus while it loads. */
  private see(selector: string, hasText?: string | RegExp): Promise<void> {
    return this.page.locator(selector, { hasText }).first().waitFor({ timeout: ONE_STEP });
  }

  /** Types into the palette, and takes the row with this text. */
  private async pick(input: string, row: string): Promise<void> {
    await this.press("Escape", "F1");
    await this.page.locator(".quick-input-widget input[type=text]").fill(input, { timeout: ONE_STEP });
    await this.see(".quick-input-widget .monaco-list-row.focused", row);
    await this.press("Enter");
  }

  command(title: string): Promise<void> {
    return eventually(() => this.pick(`>${title}`, title));
  }

  /** Changes the user's settings in their editor, and leaves that in front. */
  configure(settings: Record<string, unknown>): Promise<void> {
    return eventually(async () => {
      await this.command("Preferences: Open User Settings (JSON)");
      await this.see('.monaco-editor.focused[data-uri$="/settings.json"] .view-line');
      await this.press("Control+a", "Delete");
      await this.page.keyboard.insertText(this.server.settingsWith(settings));
      await this.see(".tab.active.dirty");
      await this.press("Control+s");
      await this.see(".tab.active:not(.dirty)");
    });
  }

  /** Opens a file of the workspace, with the cursor directly after the last occurrence of some text. */
  goTo(name: string, after: string): Promise<void> {
    const editor = `.monaco-editor.focused[data-uri$="/project/${name}"]`;
    return eventually(async () => {
      await this.pick(path.join(this.server.workspace, name), path.basename(name));
      await this.see(`${editor} .view-line`, /\S/);
      const text = await this.text();
      if (!text.includes(after)) throw new Error(`${name} does not show ${after}:\n${text}`);
      const lines = text.slice(0, text.lastIndexOf(after) + after.length).split("\n");
      const [line, column] = [lines.length, (lines.at(-1) ?? "").length + 1];
      await this.pick(`:${line}:${column}`, String(line));
      await this.see(POSITION, new RegExp(`Ln ${line}, Col ${column}\\b`));
      await this.see(editor);
    });
  }

  /** The lines that the editor shows. */
  text(): Promise<string> {
    return this.page
      .locator(".editor-group-container.active .editor-instance .view-lines > .view-line")
      .evaluateAll((lines) =>
        lines
          .sort((a, b) => a.offsetTop - b.offsetTop)
          .map((line) => line.textContent.replaceAll("\u00a0", " "))
          .join("\n"),
      );
  }

  async cursorLine(): Promise<string | undefined> {
    const [status = ""] = await textsOf(this.page.locator(POSITION));
    return (await this.text()).split("\n")[Number(/Ln (\d+)/.exec(status)?.[1]) - 1];
  }

  /** Opens a popup afresh until it passes a check. */
  private ask<Shown>(keys: string[], read: () => Promise<Shown>, check: (shown: Shown) => void): Promise<void> {
    let tries = 0;
    return eventually(async () => {
      await this.press("Escape", ...keys);
      await eventually(async () => check(await read()), ONE_TRY * ++tries);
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

  /** The rows of the list, and the details of the one that has the focus. */
  askDetails(check: (rows: string[], details: string) => void): Promise<void> {
    const rows = this.page.locator(".suggest-widget.visible .monaco-list-row");
    const details = this.page.locator(".suggest-details:visible");
    const read = async (): Promise<[string[], string]> => {
      // Once the details are open, they stay so.
      if ((await rows.count()) && !(await details.count())) await this.press("Control+Space");
      return [await textsOf(rows), (await textsOf(details)).join()];
    };
    return this.ask(["Control+Space"], read, (shown) => check(...shown));
  }

  askHover(check: (text: string) => void): Promise<void> {
    const hover = this.page.locator(".monaco-hover:visible");
    return this.ask(["Control+k", "Control+i"], async () => (await textsOf(hover)).join(" "), check);
  }

  /** Our item among those behind the braces of the status bar. If it passes the check, its link may be followed. */
  askStatus(check: (text: string) => void, link?: string): Promise<void> {
    const item = this.page.locator(".hover-language-status:visible", { hasText: "ts-delegates" });
    return eventually(async () => {
      await this.press("Escape");
      await this.page.mouse.move(0, 0);
      await this.page.locator('[id="status.languageStatus"]').click({ timeout: ONE_STEP });
      await eventually(async () => check((await textsOf(item)).join()), ONE_TRY);
      if (link) await item.getByText(link).click({ timeout: ONE_STEP });
    });
  }

  /** The text of the page that Show Options opens. */
  askOptions(check: (text: string) => void): Promise<void> {
    let tries = 0;
    return eventually(async () => {
      await this.command("ts-delegates: Show Options");
      await eventually(async () => check(await this.webviewText()), ONE_TRY * ++tries);
    });
  }

  /** Renames what is at the cursor. */
  async rename(name: string): Promise<void> {
    const input = this.page.locator(".rename-box input:focus");
    await eventually(async () => {
      await this.press("Escape", "F2");
      await input.fill(name, { timeout: ONE_STEP });
    });
    await this.press("Enter");
  }

  /** The message that F2 gives in place of the field for a name. */
  askRefusal(check: (text: string) => void): Promise<void> {
    const message = this.page.locator(".monaco-editor-overlaymessage");
    return this.ask(["F2"], async () => (await textsOf(message)).join(" "), check);
  }

  /** Waits for a message, and clears it. */
  async notification(text: string): Promise<void> {
    await this.page.locator(".notification-list-item-message", { hasText: text }).waitFor();
    await this.command("Notifications: Clear All Notifications");
  }

  /** The page in front that is no editor of text. */
  webview(): FrameLocator {
    return this.page.locator("iframe.webview:visible").last().contentFrame().frameLocator("#active-frame");
  }

  /**
   * Clicks a link on the page of Show Options. VS Code polls a webview's focus, and a late report makes the page's
   * group active after the link has left it. So the button stays down until the report has come.
   */
  async followOption(name: string): Promise<void> {
    await this.webview().getByRole("link", { name }).hover();
    await this.page.mouse.down();
    await this.page.locator(".editor-group-container.active .tab.active", { hasText: "Options of" }).waitFor();
    await this.page.mouse.up();
    await this.page.mouse.move(0, 0);
  }

  async webviewText(): Promise<string> {
    return (await this.webview().locator("body").innerText({ timeout: ONE_TRY })).replace(/\s+/g, " ").trim();
  }

  /** What the Output panel shows. */
  async output(): Promise<string> {
    return (await textsOf(this.page.locator(".output-view .view-lines"))).join();
  }

  clipboard(): Promise<string> {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  /** Opens the light bulb's menu, and takes the action that matches. Resolves to the titles in the menu. */
  async applyAction(title: RegExp): Promise<string[]> {
    const rows = this.page.locator(".action-widget .monaco-list-row.action");
    let titles: string[] = [];
    let tries = 0;
    await eventually(async () => {
      await this.press("Escape", "Control+.");
      await rows
        .filter({ hasText: title })
        .first()
        .waitFor({ timeout: ONE_TRY * ++tries });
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

  /** The part of the window that holds these elements. With PICTURES set, it replaces a picture of the manual. */
  async picture(name: string, ...parts: (string | Locator)[]): Promise<void> {
    const found = await Promise.all(parts.map((one) => (typeof one === "string" ? this.page.locator(one) : one).all()));
    const boxes = (await Promise.all(found.flat().map((one) => one.boundingBox()))).flatMap((box) => box ?? []);
    const [x, y] = [Math.min(...boxes.map((box) => box.x)) - MARGIN, Math.min(...boxes.map((box) => box.y)) - MARGIN];
    const width = Math.max(...boxes.map((box) => box.x + box.width)) + MARGIN - x;
    const clip = { x, y, width, height: Math.max(...boxes.map((box) => box.y + box.height)) + MARGIN - y };
    const folder = process.env.PICTURES ? path.join(ROOT, "docs/images") : SCREENSHOTS;
    await this.page.screenshot({ path: path.join(folder, `${name}.png`), clip });
  }

  async screenshot(name: string): Promise<void> {
    await this.page.screenshot({ path: path.join(SCREENSHOTS, `${name.replace(/\W+/g, "-")}.png`) });
  }
}
