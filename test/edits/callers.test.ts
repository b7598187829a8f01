// An edit sees its callers wherever they are, and is refused for those whose bags a copy cannot stand for.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { callers, filesWith, ODD_BAGS, outputOf, ROUTES } from "../support/callers";
import type { Fixture } from "../support/editor";
import { attempt, open, PAGE, reasonAgainst } from "./support";

const RUNS = Number(process.env.RUNS ?? 40);
const OPTIONS = { compilerOptions: { lib: ["lib.es5.d.ts"] } };
const FORWARDS = "export function product({ price, ...$0rest }) { return page(rest); }";
const REPEATS = "export function product({ price, $0size }) { return page({ size }); }";

test.each([
  ["expand", FORWARDS],
  ["collapse", REPEATS],
])("%s changes no caller's result, and applies where all bags are plain", (action, product) => {
  const property = fc.property(callers, ({ route, plain, odd }) => {
    const files = filesWith(product, route, [...plain, ...odd]);
    const { text, reason } = attempt(open(files, OPTIONS), action);
    if (!odd.length) expect(reason).toBeUndefined();
    if (text) expect(outputOf({ ...files, "lib/shop.js": text })).toEqual(outputOf(files));
  });
  fc.assert(property, { numRuns: RUNS, seed: 1 });
});

test.each(Object.entries(ROUTES))("a caller is seen through %s", (_, route) => {
  const files = filesWith(FORWARDS, route, [ODD_BAGS["a created object"]]);
  expect(reasonAgainst("expand", files, OPTIONS)).toMatch(/^The call on line \d of app\/main.js passes inherited keys/);
});

const SELL = "sell({ price, ...$0rest }) { page(rest); }";
const ODD = "Object.create({ title: 1 })";

describe("a caller is seen", () =>
  test.each<[string, Fixture]>([
    [
      "by a subclass without a constructor",
      `${PAGE}\nclass A { constructor({ ...$0rest }) { page(rest); } } class B extends A {} new B(${ODD});`,
    ],
    [
      "by the type of its receiver alone",
      {
        "main.ts": `${PAGE}\nexport class Shop { ${SELL.replace("}) {", "}: any) {")} }\nexport const use = (shop: Shop) => shop.sell(${ODD});`,
      },
    ],
    ["in another script", { "b.js": `product(${ODD});`, "a.js": `${PAGE}\n${FORWARDS.replace("export ", "")}` }],
    [
      "behind an alias that the config lacks",
      { "a.js": `import { product } from "@/shop"; product(${ODD});`, "shop.js": `${PAGE}\n${FORWARDS}` },
    ],
    [
      "with an instance of a package's class",
      `import { Order } from "kit";\n${PAGE}\n${FORWARDS}\nproduct(new Order());`,
    ],
  ])("%s", (_, fixture) => expect(reasonAgainst("expand", fixture)).toMatch(/^The call on line \d.* passes/)));

test("another function of the same name is no caller", () => {
  const other = `const other = { product(o) {} }; other.product(${ODD});`;
  expect(attempt(open(`${PAGE}\n${FORWARDS}\n${other}`), "expand").text).toContain("page({ title, category, date })");
});

test("a page that may call the function refuses the edit", () => {
  const page = '---\nimport { product } from "../shop.js";\n---';
  expect(reasonAgainst("expand", { "pages/a.astro": page, "shop.js": `${PAGE}\n${FORWARDS}` })).toBe(
    "pages/a.astro may call the function, and the calls in that file cannot be seen.",
  );
});

test("a search for callers that is cut refuses the edit", () => {
  const calls = Array.from({ length: 600 }, (_, id) => `all.push({ id: ${id} }); all.forEach((one) => product(one));`);
  const source = `${PAGE}\n${FORWARDS}\nconst all = [{}];\n${calls.join("\n")}`;
  expect(reasonAgainst("expand", source, OPTIONS)).toContain("cut at a limit");
});
