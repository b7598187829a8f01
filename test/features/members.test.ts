// Delegated composition: members that one object offers on behalf of another.
import { expect, test } from "vitest";
import { definitionsAt, hoverAt, namesAt } from "../support/editor";

const ENGINE = `class Engine {\n/** Turns the key. */\nstart(o) {}\nstop() {}\n_leak() {}\n}\n`;
const PROXY = `${ENGINE} class Car { constructor() { this.engine = new Engine();
  return new Proxy(this, { get: (self, key) => (key in self ? self[key] : self.engine[key]) }); } honk() {} }`;

test("a Proxy offers the members that it forwards, except private ones", () => {
  expect(namesAt(`${PROXY} new Car().$0`)).toEqual(["start", "stop"]);
});

test("they have hover and a definition", () => {
  expect(hoverAt(`${PROXY} new Car().sta$0rt()`)).toContain("Turns the key.");
  expect(definitionsAt(`${PROXY} new Car().sta$0rt()`)).toEqual(["main.mjs: start(o) {}"]);
});

test("a base class forwards to what each subclass gives it", () => {
  const source = `${ENGINE} class Wrapper { constructor(inner) { return new Proxy(this, { get: (self, key) => self[key] ?? Reflect.get(inner, key) }); } }
    class Car extends Wrapper { constructor() { super(new Engine()); } } new Car().$0`;
  expect(namesAt(source)).toEqual(["start", "stop"]);
});

test("a Proxy that a factory returns keeps its target's members, if its trap asks the target", () => {
  const source = (value: string) =>
    `const inner = { open() {} }; const wrap = (extra) => new Proxy(extra, { get: (target, key) => ${value} }); wrap({ label: "x" }).$0`;
  expect(namesAt(source("target[key] ?? inner[key]")).sort()).toEqual(["label", "open"]);
  expect(namesAt(source("inner[key]"))).toEqual(["open"]);
});

test("the tag names a field, and limits its members", () => {
  expect(
    namesAt(`${ENGINE} /** @delegates this.engine but stop */ class Car { engine = new Engine(); } new Car().$0`),
  ).toEqual(["start"]);
});

test("the delegates package offers the members that it names", () => {
  const source = `const delegate = require("delegates"); ${ENGINE} class Car { engine = new Engine(); }
    delegate(Car.prototype, "engine").method("stop"); new Car().$0`;
  expect(namesAt({ "main.cjs": source })).toEqual(["stop"]);
});

test("options that are assigned onto this are members", () => {
  expect(
    namesAt(`class Car { constructor(o) { Object.assign(this, { doors: 4 }, o); } } new Car({ tint: 1 }).$0`),
  ).toEqual(["doors", "tint"]);
});
