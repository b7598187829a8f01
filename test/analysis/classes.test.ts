import { optionsTable } from "../support/table";

optionsTable({
  "stored on this": [
    `class A { constructor(o) { this.o = o; } size() { return this.o.size ?? 1; } } new A({ $0 });`,
    "size=1",
  ],
  "read by a subclass": [
    `class A { constructor(o) { this.o = o; } } class B extends A { get x() { return this.o.x; } } new B({ $0 });`,
    "x",
  ],
  "not by a subclass that is not made": [
    `class A { constructor(o) { this.o = o; o.a; } } class B extends A { x() { this.o.x; } } new A({ $0 });`,
    "a",
  ],
  "by a method, only of the instance whose class has it": [
    `class A { constructor(o) { this.o = o; } run() { this.read(); } read() { this.o.a; } }
     class B { constructor(o) { this.o = o; } run() {} read() { this.o.b; } }
     function make(o) { (x ? new A(o) : new B(o)).run(); } make({ $0 });`,
    "a",
  ],
  "a private field": [
    `class A { #o; constructor(o) { this.#o = { gap: 1, ...o }; } draw() { box(this.#o); } } new A({ $0 });`,
    "gap=1 wrap",
  ],
  "a symbol": [
    `const K = Symbol(); class A { constructor(o) { this[K] = o; } draw() { box(this[K]); } } new A({ $0 });`,
    "gap=4 wrap",
  ],
  "a WeakMap": [
    `const W = new WeakMap(); class A { constructor(o) { W.set(this, o); } draw() { box(W.get(this)); } } new A({ $0 });`,
    "gap=4 wrap",
  ],
  "a getter and a setter": [
    `class A { constructor(o) { this.o = o; } set o(x) { this._o = x; } get o() { return this._o; } draw() { box(this.o); } } new A({ $0 });`,
    "gap=4 wrap",
  ],
  "assigned onto this": [
    `class A { size = 1; constructor(o) { Object.assign(this, o); } area() { return this.size * this.depth + this.area(); } } new A({ $0 });`,
    "depth size=1",
  ],
  "only the keys that the instance has already": [
    `class A { constructor(o) { this.tint = 1; for (const key in o) { if (this[key] === undefined) continue; this[key] = o[key]; } } save() { use(this.tint, this.other); } } new A({ $0 });`,
    "tint=1",
  ],
  "a field that a method sets up": [
    `class A { constructor(o) { this.reset(); Object.assign(this.o, o); } reset() { this.o = { gap: 1 }; } draw() { box(this.o); } } new A({ $0 });`,
    "gap=1 wrap",
  ],
  "a bag that may stand for an instance": [
    `class A { go() { return this.queue; } } function run(o) { const a = o.ready ? o : new A(); a.go(); } run({ $0 });`,
    "go ready",
  ],
  "static defaults": [
    `class A { static defaults = { gap: 1 }; constructor(o) { box({ ...this.constructor.defaults, ...o }); } } new A({ $0 });`,
    "gap=1 wrap",
  ],
  "a child that reads its parent's options": [
    `class Child { constructor(parent) { this.parent = parent; } go() { return this.parent.o.speed; } }
     class A { constructor(o) { this.o = o; this.child = new Child(this); } } new A({ $0 });`,
    "speed",
  ],
  "a parameter property": [
    { "main.ts": `class A { constructor(private o: any) {} go() { return this.o.speed; } } new A({ $0 });` },
    "speed",
  ],
  "a function constructor that may be called": [
    `function A(o) { if (!(this instanceof A)) return new A(o); box(o); } A({ $0 });`,
    "gap=4 wrap",
  ],
  "util.inherits": [
    `const util = require("node:util"); function A(o) { this.o = o; } A.prototype.go = function () { return this.o.speed; };
     function B(o) { B.super_.call(this, o); } util.inherits(B, A); new B({ $0 });`,
    "speed",
  ],
  "a prototype that is a literal": [
    `function A() {} A.prototype = { draw(o) { box(o); } }; new A().draw({ $0 });`,
    "gap=4 wrap",
  ],
  "a patched prototype": [`class A {} Object.assign(A.prototype, { draw: box }); new A().draw({ $0 });`, "gap=4 wrap"],
  "methods made in a loop": [
    `class A { send(o) { box(o); o.method; } } for (const method of ["get", "put"]) A.prototype[method] = function (o) { this.send({ ...o, method }); };
     new A().put({ $0 });`,
    "gap=4 wrap",
  ],
  "a mixin": [
    `const Tinted = (Base) => class extends Base { constructor({ tint, ...rest }) { super(rest); } };
     class A { constructor(o) { box(o); } } class B extends Tinted(A) {} new B({ $0 });`,
    "gap=4 tint wrap",
  ],
});
