// What the extension itself shows. With PICTURES=1, the pictures of the manual are taken anew.
import { expect, test } from "vitest";
import { version } from "../../../package.json";
import { calling, LABEL, PICTURE_SETTINGS, piecesOf, SHOP, useWindow } from "./suite";

const STORY = `function page({
  /** The menu that lists the page. */
  category = "General",
  author = "Jeremy",
}) {}

function product({ price, ...rest }) {
  page(rest);
}
`;

const HOSTILE = `function send({ /** <img src=x onerror="alert(1)"> [run](command:workbench.action.closeWindow) */ to, ...rest }) {
  transport(rest);
}
send({});
`;

const window = useWindow(() => ({
  files: {
    "shop.js": SHOP,
    "main.js": calling("product({  });"),
    "send.js": HOSTILE,
    "completion.js": `${STORY}\nproduct({  });\n`,
    "signature.js": `${STORY}\n\n\n\nproduct({ price: 20, category: "Books" });\n`,
    "warning.js": `${STORY}\n\n\n\n\nproduct({ price: 20, catgory: "Books" });\n`,
    "jsconfig.json": JSON.stringify({ compilerOptions: { moduleDetection: "force" } }),
  },
  settings: PICTURE_SETTINGS,
}));

test("the status item says that it is on, and which host serves the file", async () => {
  await window().goTo("main.js", "product({ ");
  await window().askStatus((text) =>
    expect(text).toMatch(/^ts-delegates: on.*plugin in tsserver 6\.\d+\.\d+ Show Options/),
  );
  await window().command("Notifications: Clear All Notifications");
  await window().askStatus((text) => expect(text).toContain("ts-delegates: on"));
  await window().picture("status", ".monaco-hover:visible", '[id="status.languageStatus"]');
});

test("the popups show in one small file", async () => {
  await window().goTo("completion.js", "product({ ");
  await window().askCompletions((rows) => expect(rows[1]).toBe('category? = "General" page'));
  await window().picture("completion", ".view-line > span", ".suggest-widget.visible");
  await window().goTo("signature.js", "categ");
  await window().askSignature(({ active }) => expect(active).toBe('category?: string = "General"'));
  await window().picture("signature", ".view-line > span", ".parameter-hints-widget.visible");
  await window().goTo("warning.js", "catg");
  await window().askHover((text) => expect(text).toMatch(/Did you mean 'category'\?.*Quick Fix/));
  await window().picture("warning", ".view-line > span", ".monaco-hover:visible");
});

test("Show Options lists the options by origin, and each is a link", async () => {
  await window().goTo("main.js", "product({ ");
  await window().askOptions((text) =>
    expect(text).toMatch(
      /^product 6 options\. From product price shop\.js:16 .* From product → page .* category\?: string = "General" shop\.js:6 The menu that lists the page\./,
    ),
  );
  await window().picture("options", window().webview().locator("h1, dl"));
  await window().followOption("category");
  await expect.poll(() => window().cursorLine()).toBe('  category = "General",');
});

test("the page says why a list may be short, and a comment stays text", async () => {
  await window().goTo("send.js", "\nse");
  await window().askOptions((text) =>
    expect(text).toMatch(
      /<img src=x onerror="alert\(1\)"> \[run\].* Why the list may be short Other options may go to transport.*, send\.js:2\.$/,
    ),
  );
  expect(await window().webview().locator("a, img").allInnerTexts()).toEqual(["send", "to", "send.js:2"]);
});

test("outside a call, Show Options says where to put the cursor", async () => {
  await window().command("View: Close All Editors");
  await window().goTo("main.js", "imp");
  await window().command("ts-delegates: Show Options");
  await window().notification("Put the cursor in a call");
});

test("a problem shows in the status item, which leads to the log", async () => {
  await window().configure({ "tsDelegates.hover": "no", "tsDelegates.maxOptions": 7 });
  await window().goTo("main.js", "product({ ");
  await window().askStatus((text) => expect(text).toMatch(/^ts-delegates: had a problem.*Open Log/), "Open Log");
  await expect.poll(() => window().output()).toContain('Setting "hover" must be true or false, not "no"');
  await window().command("View: Toggle Panel Visibility");
  await window().goTo("main.js", "product({ ");
  await window().askStatus((text) => expect(text).toMatch(/^ts-delegates: on/));
});

test("Copy Report gives the versions, the settings, the reasons and the problems", async () => {
  await window().goTo("send.js", "\nse");
  await window().command("ts-delegates: Copy Report");
  await window().notification("The report is on the clipboard");
  expect((await window().clipboard()).split("\n").slice(0, 11)).toEqual([
    "```text",
    `ts-delegates: ${version}`,
    expect.stringMatching(/^Editor: .* 1\.\d+\.\d+, Node \d/),
    expect.stringMatching(/^Host: plugin in tsserver 6\./),
    "Language: javascript",
    'Settings: {"maxOptions":7}',
    "Call: send",
    "  options: 1 found",
    expect.stringMatching(/^ {4}Other options may go to transport.*, send\.js:2\.$/),
    "Latest problems:",
    expect.stringContaining('Setting "hover"'),
  ]);
});

test("Turn On or Off gives TypeScript's own answer, and the status item turns it on again", async () => {
  await window().configure({});
  await window().goTo("main.js", "product({ ");
  await window().command("ts-delegates: Turn On or Off");
  await window().askSignature(({ label }) => expect(label).toContain("[x: string]: any"));
  await window().askStatus((text) => expect(text).toMatch(/^ts-delegates: off Turn On/), "Turn On");
  await window().goTo("main.js", "product({ ");
  await window().askSignature(({ label }) => expect(piecesOf(label)).toEqual(piecesOf(LABEL)));
});

test("a setting links to its page of the manual", async () => {
  await window().command("View: Close All Editors");
  await window().command("Preferences: Open Settings (UI)");
  await window().page.locator(".settings-header .monaco-editor.focused").waitFor();
  await window().type("tsDelegates.warnPinned");
  await window()
    .page.locator(".setting-item-markdown a", { hasText: /^Diagnostics$/ })
    .first()
    .click();
  await expect.poll(() => window().webviewText()).toMatch(/^Diagnostics .*Silencing one line/);
});
