import { expect, test } from "vitest";
import { calling, SHOP, useWindow } from "./suite";

const FORWARDING = `function box({ gap = 4, wrap }) {
  return [gap, wrap];
}

export function row({ size, ...rest }) {
  return [size, box(rest)];
}
`;

const CHAIN = {
  "page.js": 'export function page({ title, category = "General" }) {\n  return title + category;\n}\n',
  "product.js": `import { page } from "./page.js";
export function product({ price, ...rest }) {
  return page({ category: "Shop", ...rest }) + price;
}
`,
  "main.js": 'import { product } from "./product.js";\nproduct({ price: 20, title: "Soap", category: "Bath" });\n',
};

const window = useWindow(() => ({
  files: {
    ...CHAIN,
    "shop.js": SHOP,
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

test("renaming an option changes its read, its default and the caller's key, in three files", async () => {
  await window().goTo("main.js", "categ");
  await window().askHover((text) => expect(text).toContain("(option) category"));
  await window().rename("section");
  await expect.poll(() => window().text()).toContain('product({ price: 20, title: "Soap", section: "Bath" });');
  await window().goTo("product.js", 'page({ section: "Shop", ...rest })');
  await window().goTo("page.js", '{ title, section: category = "General" }');
  expect(await window().text()).toContain("return title + category;");
});
