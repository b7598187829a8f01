import { expect, test } from "vitest";
import { installPackages } from "../../../scripts/install";
import { calling, LABEL, SHOP, useWindow } from "./suite";

const window = useWindow(() => ({
  files: {
    "shop.js": SHOP,
    "signature.js": calling("product({  });"),
    "completion.js": calling("product({ price: 20,  });"),
    "tab.js": calling("product({ price: 20, auth });"),
    "hover.js": calling('product({ price: 20, category: "Books" });'),
    "socket.js": `import WebSocket from "ws";\n${"\n".repeat(14)}new WebSocket(url, [], {  });\n`,
  },
  links: { "node_modules/ws": `${installPackages({ ws: "8.18.3" })}/node_modules/ws` },
}));

test("the popup lists forwarded options, and its highlight follows the key", async () => {
  await window().goTo("signature.js", "product({ ");
  await window().askSignature((shown) => expect(shown).toMatchObject({ label: LABEL, active: "price" }));
  await window().type("price: 20, category");
  await expect
    .poll(() => window().signature())
    .toMatchObject({
      active: 'category?: string = "General"',
      documentation: expect.stringMatching(/The menu that lists the page\. From product → page/),
    });
  await window().type(': "Books",\ntitle');
  await expect.poll(() => window().signature()).toMatchObject({ label: LABEL, active: "title" });
});

test("completion leads with the options not yet written, first those that another call gives", async () => {
  await window().goTo("completion.js", "20, ");
  await window().askCompletions((rows) =>
    expect(rows.slice(0, 5)).toEqual([
      "title page",
      'category? = "General" page',
      "cost product",
      "date? = null page",
      'author? = "Jeremy" page',
    ]),
  );
});

test("Tab takes a forwarded option", async () => {
  await window().goTo("tab.js", "auth");
  await window().askCompletions((rows) => expect(rows[0]).toBe('author? = "Jeremy" page'));
  await window().press("Tab");
  await expect.poll(() => window().text()).toContain("product({ price: 20, author });");
});

test("hover on the callee groups the options by origin", async () => {
  await window().goTo("hover.js", "\nprod");
  await window().askHover((text) => expect(text).toContain("Options product: price, cost page: title, category?"));
});

test("hover on a key describes the option, and its origin is a link", async () => {
  await window().goTo("hover.js", "categ");
  await window().askHover((text) =>
    expect(text).toContain('(option) category?: string = "General" The menu that lists the page. From product → page'),
  );
  await window().followLink("page");
  await expect.poll(() => window().cursorLine()).toBe("export function page({");
});

test("definition goes from a key to where it is read", async () => {
  await window().goTo("hover.js", "categ");
  await window().askHover((text) => expect(text).toContain("(option)"));
  await window().press("Escape", "F12");
  await expect.poll(() => window().cursorLine()).toBe('  category = "General",');
});

test("ws, with no types installed, lists its options with their defaults", async () => {
  await window().goTo("socket.js", "[], { ");
  await window().askSignature(({ label }) => expect(label).toMatch(/autoPong\?: boolean = true/i));
  await window().type("max");
  await window().askCompletions((rows) => {
    expect(rows).toContainEqual(expect.stringContaining("maxPayload? = 100 * 1024 * 1024"));
    expect(rows).toContainEqual(expect.stringContaining("maxRedirects? = 10"));
  });
});

test("the plugin never fell back", () => {
  const log = window().server.log("tsserver.log");
  expect(log).toContain("ts-delegates: serving");
  expect(log).not.toMatch(/ts-delegates: (.* failed in|could not start|Unknown setting|Setting)/);
});
