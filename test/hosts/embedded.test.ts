// Callers in Vue and Svelte files.
import type ts from "typescript";
import { expect, test } from "vitest";
import { Editor } from "../lsp/editor";
import { workspace } from "../tsserver/workspace";

const PAGE = "function page({ title }) {}\n";
const NAMED = `${PAGE}export function product({ price, ...re$0st }) { page(rest); }`;
const script = (code: string) => `<script>\n${code}\n</script>`;
const CALLS = script('import { product } from "../shop.js"; product(new Item());');
const unseen = (file: string) => `${file} may call the function, and the calls in that file cannot be seen.`;

async function refusals(files: Record<string, string>) {
  const project = await workspace(files);
  await project.open("shop.js");
  const found = await project.ask<ts.server.protocol.ApplicableRefactorInfo[]>("getApplicableRefactors");
  const actions = found?.find(({ name }) => name === "ts-delegates")?.actions ?? [];
  return Object.fromEntries(actions.map(({ name, notApplicableReason }) => [name, notApplicableReason ?? "offered"]));
}

test.each<[string, Record<string, string>, string]>([
  ["a Vue script", { "shop.js": NAMED, "ui/App.vue": CALLS }, unseen("ui/App.vue")],
  [
    "a Svelte template",
    { "shop.js": NAMED, "jsconfig.json": "{}", "a/b/App.svelte": "{product(item)}" },
    unseen("a/b/App.svelte"),
  ],
  [
    "another name for a default export",
    {
      "shop.js": NAMED.replace("export", "export default"),
      "App.vue": script('import sell from "./shop"; sell(item);'),
    },
    unseen("App.vue"),
  ],
  [
    "a checked caller of positions",
    {
      "shop.js": "// @ts-check\nfunction page(a) {}\nexport function product(...ar$0gs) { page(...args); }",
      "ui/App.vue": CALLS,
    },
    unseen("ui/App.vue"),
  ],
  ["a longer word", { "shop.js": NAMED, "App.vue": script("products(); $product();") }, "offered"],
  ["a package", { "shop.js": NAMED, "node_modules/ui/App.vue": CALLS }, "offered"],
  [
    "a function that stays in its file",
    { "shop.js": NAMED.replace("export", "export {};"), "ui/App.vue": CALLS },
    "offered",
  ],
])("expand, given %s", async (_, files, outcome) => {
  expect((await refusals(files)).expand).toBe(outcome);
});

test("declaring a bag changes no call, so it stays", async () => {
  expect((await refusals({ "shop.js": NAMED, "ui/App.vue": CALLS })).declare).toBe("offered");
});

test("the language server notices a file that comes to mention the function", async () => {
  const editor = await Editor.start({ "package.json": "{}", "src/shop.js": NAMED, "ui/App.vue": "" });
  const reason = async () =>
    (await editor.actions({ only: ["refactor.rewrite.delegates.expand"] }))?.[0].disabled?.reason ?? "offered";
  expect(await reason()).toBe("offered");
  editor.project.write({ "ui/App.vue": CALLS });
  expect(await reason()).toBe(unseen("ui/App.vue"));
  editor.project.write({ "ui/App.vue": "", "ui/new/Cart.svelte": CALLS });
  expect(await reason()).toBe(unseen("ui/new/Cart.svelte"));
});
