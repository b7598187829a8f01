import { expect, test } from "vitest";
import { TANGLED } from "../../chains/support";
import { calling, CHAIN, expectRenames, SHOP, useWindow } from "./suite";

const FORWARDING = `function box({ gap = 4, wrap }) {
  return [gap, wrap];
}

export function row({ size, ...rest }) {
  return [size, box(rest)];
}
`;

const window = useWindow(() => ({
  files: {
    ...CHAIN,
    "shop.js": SHOP,
    "variable.js": "export {};\nconst count = 1; ({ count });\n",
    "printed.js": "export {};\nconst card = (o) => console.log(o, o.size);\ncard({ size: 1 });\n",
    "tangled.mjs": TANGLED.replace("$0", ""),
    "expand.js": FORWARDING,
    "names.js": FORWARDING,
    "misspelt.js": calling('product({ price: 20, catgory: "Books" });'),
  },
}));

test("the light bulb expands a forwarded rest", async () => {
  await window().goTo("expand.js", "...re");
  await window().page.locator(".squiggly-hint").first().waitFor();
  await window().applyAction(/^Expand forwarded options$/);
  await expect.poll(() => window().text()).toContain("row({ size, wrap, gap = 4 })");
  expect(await window().text()).toContain("box({ wrap, gap })");
});

test("the light bulb lists the other edits as refactors", async () => {
  await window().goTo("names.js", "...re");
  await window().applyAction(/^Expand forwarded options without defaults/);
  await expect.poll(() => window().text()).toContain("row({ size, wrap, gap })");
});

test("the light bulb mends a misspelt option", async () => {
  await window().goTo("misspelt.js", "catg");
  await window().askHover((text) => expect(text).toMatch(/catgory.*category.*ts-delegates/));
  await window().applyAction(/^Change spelling to 'category'/);
  await expect.poll(() => window().text()).toContain('product({ price: 20, category: "Books" });');
  await window().page.locator(".squiggly-warning").waitFor({ state: "detached" });
});

test("a rename changes an option in three files, unless the new name is in use", () => expectRenames(window()));

test("the rename of a variable stays TypeScript's", async () => {
  await window().goTo("variable.js", "const cou");
  await window().rename("total");
  await expect.poll(() => window().text()).toContain("const total = 1; ({ count: total });");
});

test("the reason against a rename shows at the key", async () => {
  await window().goTo("printed.js", "card({ si");
  await window().askRefusal((text) => expect(text).toMatch(/^'size' cannot be renamed: it is printed or serialised/));
});

test("a list of references that was cut says so", async () => {
  await window().goTo("tangled.mjs", "box({ si");
  await window().press("Shift+F12");
  await window().notification("References of 'size' may be missing");
});
