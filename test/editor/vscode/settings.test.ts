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

const log = () => window().server.log("tsserver.log");

async function expectLabel(file, text) {
  await window().goTo(file, "product({ ");
  await window().askSignature(({ label }) => expect(label).toContain(text));
}

const processes = () => new Set(log().match(/--cancellationPipeName \S+/g));

test("a setting applies without a restart", async () => {
  await expectLabel("main.js", LABEL);
  const before = processes();
  await window().configure({ "tsDelegates.enable": false });
  await expectLabel("main.js", "[x: string]: any");
  await window().configure({ "tsDelegates.maxOptions": 2 });
  await expectLabel("main.js", "product({ price, cost, … 4 more })");
  expect(before.size).toBeGreaterThan(0);
  expect(processes()).toEqual(before);
});

test("a wrong setting is logged by name, and its default is used", async () => {
  await window().configure({ "tsDelegates.maxOptions": "two", "tsDelegates.hovre": false });
  await window().goTo("main.js", "product({ ");
  await window().askSignature(({ label }) => {
    expect(log()).toContain('ts-delegates: Setting "maxOptions" must be a whole number above 0, not "two"');
    expect(log()).toContain('ts-delegates: Unknown setting "hovre"');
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
  await expect.poll(() => log()).toMatch(/ts-delegates: serving .* with TypeScript 5\.9\.3/);
  await expectLabel("main.js", "product({ price, … 5 more })");
});

test("asking for TypeScript 7 without its extension leaves tsserver on, and starts no second server", async () => {
  await window().configure({ "js/ts.experimental.useTsgo": true, "tsDelegates.maxOptions": 4 });
  await expectLabel("main.js", "… 2 more");
  await expect.poll(() => window().server.log("ts-delegates.log")).toContain("tsserver is on");
  expect(window().server.log("ts-delegates.log")).not.toContain("language server");
});
