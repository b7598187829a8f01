import { expect, test } from "vitest";
import { hoverAt, signatureAt } from "../support/editor";

const DIAL = `const WAIT = 5000, key = makeKey();
export function dial({ wait = WAIT, id = key.id }) {}
export function ring(count, wait = WAIT, id = key.id) {}`;
const using = (from: string, call: string) => ({
  "node_modules/phone/index.js": DIAL,
  "phone.js": DIAL,
  "main.js": `import { dial, ring } from "${from}"; const call = (o) => dial(o); const again = (...all) => ring(...all); ${call}`,
});

test("the user's constant shows its name and its value", () => {
  expect(signatureAt(using("./phone.js", "call({ $0 })"))).toBe("call({ wait? = WAIT (5000), id? = key.id }): void");
});

test("a package's constant shows its value alone, and its variables nowhere", () => {
  expect(signatureAt(using("phone", "call({ $0 })"))).toMatch(/^call\(\{ wait\? = 5000, id\? \}\)/);
  expect(signatureAt(using("phone", "again($0)"))).toMatch(/^again\(count, wait\? = 5000, id\?\)/);
  const hover = hoverAt(using("phone", "call({ i$0d: 1 })"));
  expect(hover).toContain("The default is computed in dial.");
  expect(hover).not.toContain("key");
});

test("a fallback that options share is given in the documentation", () => {
  expect(hoverAt(`const pool = (o) => use(o.max ?? o.size ?? 10); pool({ ma$0x: 1 })`)).toContain(
    "If the other options that fall back to it are left out too, it is `10` in pool.",
  );
});
