// Each step of the walkthrough, as its text tells a new user to take it.
import { expect, test } from "vitest";
import manifest from "../../../extension/package.json";
import { useWindow } from "./suite";

const window = useWindow(() => ({ files: { "notes.txt": "" } }));
const steps = manifest.contributes.walkthroughs[0].steps;
const example = () => window().page.locator('.monaco-editor[data-uri^="untitled:"]');
const button = (name: string) => window().page.getByRole("button", { name, exact: true });
const openStep = (index: number) => window().page.locator(".step-title", { hasText: steps[index].title }).click();
const backToExample = () => window().page.locator(".tab", { hasText: "Untitled-1" }).click();

test("this suite knows every step", () => {
  expect(steps.map(({ id }) => id)).toEqual(["example", "options", "warnings", "status"]);
});

test("walkthrough 1: the example opens, and Ctrl+Space lists the options of both functions", async () => {
  await window().command("Welcome: Open Walkthrough");
  await window().choose("Get started with ts-delegates");
  const picture = window().page.locator(".getting-started-media img");
  await expect.poll(() => picture.evaluate((one) => one.naturalWidth)).toBeGreaterThan(0);
  await button("Open the example").click();
  await example().and(window().page.locator(".focused")).waitFor();
  await window().askCompletions((rows) =>
    expect(rows.slice(0, 4)).toEqual(["price product", "cost product", "title page", 'category? = "General" page']),
  );
});

test("walkthrough 2: Show Options leaves the example in sight, and can be clicked again", async () => {
  await window().press("Escape");
  await openStep(1);
  const tab = window().page.locator(".tab", { hasText: "Options of product" });
  for (const closes of [false, true, false]) {
    await button("Show Options").click();
    await tab.waitFor();
    await expect.poll(() => window().webviewText()).toContain("6 options.");
    expect(await example().isVisible()).toBe(true);
    expect(await window().page.getByText("Put the cursor in a call").count()).toBe(0);
    if (closes) await tab.click({ button: "middle" }).then(() => tab.waitFor({ state: "detached" }));
  }
});

test("walkthrough 3: a misspelt key gets a warning, and the light bulb mends it", async () => {
  await openStep(2);
  await backToExample();
  await window().page.keyboard.insertText(/``(.*?)``/.exec(steps[2].description)![1]);
  await window().press(...Array(': "Books"'.length + 2).fill("ArrowLeft"));
  await example().locator(".squiggly-warning").waitFor();
  await window().askHover((text) => expect(text).toContain("Did you mean 'category'?"));
  await window().screenshot("walkthrough warning");
  await window().applyAction(/Change spelling to 'category'/);
  await expect.poll(() => window().text()).toContain('product({ category: "Books" });');
  await button("Read about the warnings").click();
  await window().page.locator(".tab.active", { hasText: "diagnostics.md" }).click({ button: "middle" });
});

test("walkthrough 4: the status bar names the server, and the settings open", async () => {
  await openStep(3);
  await backToExample();
  await window().askStatus((text) => expect(text).toMatch(/^ts-delegates: on.*plugin in tsserver/));
  await window().press("Escape");
  await button("Open the settings").click();
  await window().page.locator(".setting-item-contents", { hasText: "Enable" }).first().waitFor();
});

test("the example's links lead into it, and an edit writes JavaScript there", async () => {
  await window().press("Escape");
  await window().page.locator(".tab", { hasText: "Options of product" }).click();
  await window().followOption("cost");
  await expect.poll(() => window().text()).toContain("product({ price, cost, ...rest })");
  await window().applyAction(/^Expand forwarded options( |$)(?!without)/);
  await expect.poll(() => window().text()).not.toContain("...rest");
  expect(await window().text()).toContain("@param");
  expect(await example().locator(".squiggly-error").count()).toBe(0);
});
