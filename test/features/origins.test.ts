// An origin has the name that its author gave it.
import { expect, test } from "vitest";
import { Editor, type Fixture } from "../support/editor";

const origin = (fixture: Fixture) =>
  new Editor(fixture).ours().find(({ name }) => name === "gap")?.labelDetails?.description;
const inPackage = (source: string) =>
  origin({ "node_modules/ui/index.js": source, "main.mjs": 'import { card } from "ui"; card({ $0 });' });
const NAME = "var __name = (fn, value) => Object.defineProperty(fn, 'name', { value });\n";
const calling = (name: string) => `\nexport function card({ title, ...rest }) { return ${name}(rest); }`;

test.each([
  [`${NAME}var panel = __name(function panel2({ gap }) {}, "panel");${calling("panel")}`, "panel"],
  [`${NAME}function xy({ gap }) {} __name(xy, "panel");${calling("xy")}`, "panel"],
  [`function make() { const Slot2 = ({ gap }) => {}; return Slot2; } var Slot = make();${calling("Slot")}`, "Slot"],
  [`function panel$1({ gap }) {}${calling("panel$1")}`, "panel"],
  [`var Panel = class _Panel { constructor({ gap }) {} };${calling("new Panel")}`, "Panel"],
  [`function Xe({ gap }) {} export { Xe as Panel };${calling("Xe")}`, "Panel"],
  [`function Xe({ gap }) {} Xe.displayName = "Panel";${calling("Xe")}`, "Panel"],
  // With no name to be found, it reads for its caller.
  [`function Xe({ gap }) {}${calling("Xe")}`, "card"],
  ["function Xe({ gap }) {} function Ye(o) { Xe(o); } export { Ye as card };", "card"],
  // These are their authors' own.
  [`export function http2({ gap }) {} const http = 1;${calling("http2")}`, "http2"],
  [`function sha3({ gap }) {}${calling("sha3")}`, "sha3"],
  [`export function ky({ gap }) {}${calling("ky")}`, "ky"],
])("in a package: %s", (source, name) => expect(inPackage(source)).toBe(name));

test("the user's own names stay as they are", () => {
  expect(origin("const box = 1; function box2({ gap }) {} const f = (o) => box2(o); f({ $0 });")).toBe("box2");
  expect(origin("function b({ gap }) {} const row = (o) => b(o); row({ $0 });")).toBe("b");
});

test("a method under a symbol goes by the symbol's name", () => {
  const main = `const kRun = Symbol("run");
    class Fleet { constructor(options) { this.options = options; } [kRun]() { return this.options.gap; } }
    new Fleet({ $0 });`;
  expect(origin(main)).toBe("Fleet.kRun");
});
