// Rename goes through each helper that completion does, or the model lists the gap.
import { describe, expect, test } from "vitest";
import { POINTS_TO_TABLE, ROWS } from "../../plugin/analysis/models";
import { namesAt } from "../support/editor";
import { editorOf, expected, renamed } from "./support";

/** The solver knows these by the method's name alone, in calls.ts. */
const METHODS =
  /^(Array|Promise|Function)\.prototype\.|^Object\.(prototype\.)?(hasOwnProperty|propertyIsEnumerable|toString)$/;

const { models, rows, parents } = POINTS_TO_TABLE;
const gaps = models.flatMap(({ opaque = [] }) => (opaque === true ? [] : opaque));
const isGap = (name: string, gap: string) => (gap.endsWith(".") ? name.startsWith(gap) : name === gap);

test("each row of the evaluator has one in the solver, or is listed as opaque", () => {
  const isKnown = (name: string) => rows.has(name) || parents.has(name) || METHODS.test(name);
  expect([...ROWS.keys()].filter((name) => !isKnown(name) && !gaps.some((gap) => isGap(name, gap)))).toEqual([]);
});

test("each name that is listed as opaque is a row of the evaluator alone", () => {
  const lacking = [...ROWS.keys()].filter((name) => !rows.has(name));
  expect(gaps.filter((gap) => !lacking.some((name) => isGap(name, gap)))).toEqual([]);
});

test("each model says what the solver makes of it", () => {
  expect(models.filter((model) => !model.rows && !model.parents && !model.opaque)).toEqual([]);
});

const HEAD = `import _ from "lodash"; import u from "underscore"; import util from "node:util"; import * as tslib from "tslib";
import React from "react"; import { jsx } from "react/jsx-runtime"; import { h } from "preact"; import { observer } from "mobx-react";
import { z } from "zod"; import { cva } from "class-variance-authority"; import defu from "defu"; import * as vue from "vue";
import spread from "@babel/runtime/helpers/objectSpread2"; import assign from "object-assign"; import define from "es-define-property";\n`;
const program = (body: string, bag: string) =>
  `${HEAD}${body.includes("box") ? "const box = (p) => p.§;" : ""}\nfunction card(o) { ${body}; }\ncard(${bag});`;

const lodashAndUnderscore = (bodies: string[]) => bodies.flatMap((body) => [body, body.replaceAll("_.", "u.")]);

describe("completion and rename both go through", () =>
  test.each([
    ...lodashAndUnderscore([
      "box(_.extend({}, o))",
      "box(_.defaults({}, o, { §: 2 }))",
      "box(_.clone(o))",
      'box(_.pick(o, ["§"]))',
      'box(_.omit(o, "title"))',
      '_.get(o, "§", 1)',
      '_.get({ a: o }, ["a", "§"])',
      '_.has(o, "§")',
      "const to = {}; _.each(o, (value, key) => { to[key] = value; }); box(to)",
      "_.partial((n, p) => box(p), 1)(o)",
      "_.bind(function () { return this.§; }, o)()",
      "_.debounce(box, 1)(o)",
      "_.once(box)(o)",
      "_.memoize(box)(o)",
      "_.isObject(o) && box(o)",
    ]),
    "box(_.merge({}, o))",
    "box(_.merge({ a: { §: 2 } }, { a: o }).a)",
    "const to = { a: {} }; const inner = to.a; _.defaultsDeep(to, { a: o }); box(inner); box(o)",
    "box(_.cloneDeep(o))",
    'box(_.get({ a: { b: o } }, "a.b"))',
    'box(_.omit(o, "other.key"))',
    "box(_.omitBy(o, _.isNil))",
    "_.flow((p) => ({ ...p }), box)(o)",
    "_.flowRight(box, (p) => ({ ...p }))(o)",
    "box(structuredClone(o))",
    "box(Object(o))",
    'Reflect.get(o, "§")',
    "Reflect.apply(box, null, [o])",
    "Array.from([o], box)",
    "box(Array.of(o)[0])",
    "box(util._extend({}, o))",
    'util.deprecate(box, "old")(o)',
    "function A(p) { this.p = p; } A.prototype.run = function () { return this.p.§; }; function B(p) { A.call(this, p); } util.inherits(B, A); new B(o).run()",
    'box(tslib.__rest(tslib.__assign({}, o), ["title"]))',
    "box(spread({}, o))",
    "box(assign({}, o))",
    'box(define({}, "a", { value: o }).a)',
    "jsx(box, o)",
    "h(observer(box), o)",
    "box(React.useRef(o).current)",
  ])("%s", (body) => {
    expect(namesAt({ "main.jsx": program(body, "{ $0 }").replaceAll("§", "size") })).toContain("size");
    const fixture = program(body, "{ $0§: 1 }");
    const { refusal, texts } = renamed(editorOf(fixture), "width");
    expect(refusal ?? texts).toEqual(expected(fixture));
  }));

describe("rename is refused at", () =>
  test.each([
    'box(_.omit(o, ["size.x"]))',
    'box(o); _.omit({ a: o }, "a.size")',
    'box(o); _.omit({ a: o }, [["a", "size"]])',
    'box(o); _.get({ a: o }, "a.size")',
    `box(o); _.has({ a: o }, 'a["size"]')`,
    "box(o); _.get({ a: o }, path)",
    'box(_.pickBy(o, (value, key) => key.startsWith("s")))',
    "_.memoize(box, (p) => p.size)(o)",
    "_.partial((p, n) => box(p), _, 1)(o)",
    "box(u.pick(o, (value, key) => use(key)))",
    'box(o); _.result(o, "size")',
    "box(z.object({ size: z.number() }).parse(o))",
    'box(o); cva("", { variants: { size: {} } })(o)',
    'cva("", { variants: { size: {} } })(o)',
    "box(defu(o, { size: 1 }))",
    'vue.h({ props: ["size"] }, o)',
    "box(o); React.useState(o)[0].size",
    "box(o); Object.getOwnPropertyDescriptors(o).size",
  ])("%s", (body) =>
    expect(renamed(editorOf(program(body, "{ $0§: 1 }")), "width").refusal).toContain("cannot be renamed"),
  ));
