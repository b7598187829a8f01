import { expect, test } from "vitest";
import { installTypeScript } from "../../../scripts/install";
import { calling, LABEL, SHOP, useWindow } from "./suite";

const window = useWindow(() => ({
  files: {
    "shop.js": SHOP,
    "main.js": calling("product({  });"),
    "configured/shop.js": SHOP,
    "configured/app.js": calling("product({  });"),
    "configured/jsconfig.json": JSON.stringify({
      compilerOptions: { plugins: [{ name: "ts-delegates", maxOptions: 3 }] },
    }),
  },
  links: { "node_modules/typescript": installTypeScript("5.9.3") },
}));

const logs = () => window().server.logs("tsserver.log");

async function expectLabel(file, text) {
  await window().goTo(file, "product({ ");
  await window().askSignature(({ label }) => expect(label).toContain(text));
}

test("a setting applies without a restart", async () => {
  await expectLabel("main.js", LABEL);
  await window().configure({ "tsDelegates.enable": false });
  await expectLabel("main.js", "[x: string]: any");
  await window().configure({ "tsDelegates.maxOptions": 2 });
  await expectLabel("main.js", "product({ price, cost, … 4 more })");
  expect(logs().filter((log) => log.includes("ts-delegates: serving"))).toHaveLength(1);
});

test("a wrong setting is logged by name, and its default is used", async () => {
  await window().configure({ "tsDelegates.maxOptions": "two", "tsDelegates.hovre": false });
  await window().goTo("main.js", "product({ ");
  await window().askSignature(({ label }) => {
    expect(logs().join("")).toContain('ts-delegates: Setting "maxOptions" must be a whole number above 0, not "two"');
    expect(logs().join("")).toContain('ts-delegates: Unknown setting "hovre"');
    expect(label).toBe(LABEL);
  });
});

test("a plugins entry wins over the editor's setting, in its own project", async () => {
  await window().configure({ "tsDelegates.maxOptions": 2 });
  await expectLabel("main.js", "product({ price, cost, … 4 more })");
  await expectLabel("configured/app.js", "product({ price, cost, title, … 3 more })");
});

test("the workspace's TypeScript loads the plugin, with the same settings", async () => {
  await window().configure({ "tsDelegates.maxOptions": 1 });
  await expectLabel("main.js", "product({ price, … 5 more })");
  await window().command("TypeScript: Select TypeScript Version");
  await window().choose("Use Workspace Version");
  await expect.poll(() => logs().join("")).toMatch(/ts-delegates: serving .* with TypeScript 5\.9\.3/);
  await expectLabel("main.js", "product({ price, … 5 more })");
});
