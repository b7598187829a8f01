// The assertions of node:assert, node:test, tape, chai, Jest and Vitest, for references and rename. A deep equality
// joins its two sides. What has no row here, such as a snapshot or a custom matcher, is unseen code.
import { compare } from "../points-to/comparisons";
import { ITEM } from "../points-to/heap";
import { type Call, NONE, type Pointer } from "../points-to/pointers";
import { at, first, from, ignore, type Row, rows, under } from "../points-to/rows";
import type { Model } from "./model";

const aliases = (target: string, owner: string, names: string): [string, string][] =>
  under(owner, names).map((name) => [name, target]);

const deep: Row = (solver, call) => compare(solver, call.node, at(call, 0), at(call, 1));
const contains: Row = (solver, call) =>
  compare(solver, call.node, solver.load(at(call, 0), ITEM, call.node), at(call, 1));
/** It compares by identity, so only a string's spelling matters. */
const shallow: Row = (solver, call) => solver.stringify(solver.join(at(call, 0), at(call, 1)), call.node);
/** `hasProperty(object, key, value)`. A path names keys that no source spells. */
const property: Row = (solver, call) => {
  solver.on(at(call, 1), ({ role, name }) => (role === "list" || /[.[]/.test(name ?? "")) && solver.callUnknown(call));
  solver.whenCarrying(at(call, 0), () => solver.want(at(call, 1)));
  compare(solver, call.node, solver.load(at(call, 0), at(call, 1), call.node), call.items[2] ?? NONE);
};
/** What is thrown is out of sight already, so what it is matched with is too. */
const throws: Row = (solver, call) => {
  const functions = solver.filter(at(call, 0), ({ enter }) => !!enter);
  solver.result(functions, { node: call.node, items: [] });
  solver.callUnknown({ ...call, items: call.items.slice(1), receiver: NONE });
};

/** The same row, with the `x` of `expect(x)` as its first argument. */
const ofSubject =
  (row: Row): Row =>
  (solver, call) => {
    const { node, receiver = NONE } = call;
    row(solver, { ...call, items: [receiver, ...call.items], receiver: NONE });
    // chai's chains go on, as in `.to.be.an("object").that.eql({})`.
    return solver.unknown({ kind: "unseen", node }, "expect()", receiver);
  };

/** `test(name, options?, body)`, where the body is given an object that has the assertions. */
const runs =
  (context: string): Row =>
  (solver, call) => {
    const { node } = call;
    const bodies = solver.filter(solver.join(...from(call, 0)), ({ enter }) => !!enter);
    const items: Pointer[] = [solver.unknown({ kind: "package", node }, context)];
    const body: Omit<Call, "result"> = { node, items, more: solver.unknown({ kind: "unseen", node }) };
    solver.result(bodies, body);
    solver.callUnknown({ ...call, items: from(call, 0).map((one) => solver.filter(one, ({ enter }) => !enter)) });
  };

/** node:assert, chai's `assert` and tape agree on what a name means. */
const assertions = (owner: string): [string, Row][] => [
  ...rows(
    owner,
    `deepEqual deepEquals deepStrictEqual partialDeepStrictEqual deepLooseEqual same isEquivalent notDeepEqual
     notDeepEquals notDeepStrictEqual notDeepLooseEqual notSame isNotDeepEqual isNotEquivalent containSubset`,
    deep,
  ),
  ...rows(
    owner,
    `equal equals strictEqual strictEquals is isEqual notEqual notEquals notStrictEqual notStrictEquals not isNot
     isNotEqual looseEqual looseEquals notLooseEqual match doesNotMatch notMatch`,
    shallow,
  ),
  ...rows(
    owner,
    `ok notOk assert true false ifError error fail isOk isNotOk isTrue isFalse isNull isNotNull isUndefined isDefined
     exists notExists isFunction isObject isArray isString isNumber isBoolean typeOf instanceOf lengthOf isEmpty`,
    ignore,
  ),
  ...rows(owner, "throws doesNotThrow rejects doesNotReject", throws),
  ...rows(owner, "property notProperty propertyVal deepPropertyVal", property),
];

const CHAI_CHAINS = "to be been is that which and has have with at of same but does still also deep own";

export const ASSERTIONS: Model = {
  rows: {},
  pointsTo: {
    rows: [
      ["module:assert", ignore],
      ...assertions("module:assert"),
      ...assertions("tape()"),
      ...rows("tape()", "plan end pass comment", ignore),
      ["module:tape", runs("tape()")],
      ["module:test", runs("test()")],
      ...rows("test()", "plan diagnostic", ignore),
      ["expect", (solver, call) => solver.unknown({ kind: "unseen", node: call.node }, "expect()", at(call, 0))],
      ...rows("expect", "objectContaining arrayContaining", first),
      ...rows("expect", "any anything stringContaining stringMatching closeTo assertions hasAssertions", ignore),
      ...rows("expect()", "toEqual toStrictEqual toMatchObject eql eqls containSubset", ofSubject(deep)),
      // With `.deep` before it, chai's `equal` is deep too.
      ...rows("expect()", "equal equals eq", ofSubject(deep)),
      ...rows("expect()", "toBe toMatch toContain match string", ofSubject(shallow)),
      ...rows("expect()", "toContainEqual", ofSubject(contains)),
      ...rows("expect()", "toHaveProperty", ofSubject(property)),
      // What follows in chai's chain is about the property's value.
      ...rows("expect()", "property ownProperty", (solver, call) => {
        const { node, receiver = NONE } = call;
        ofSubject(property)(solver, call);
        return solver.unknown({ kind: "unseen", node }, "expect()", solver.load(receiver, at(call, 0), node));
      }),
      ...rows("expect()", "toThrow toThrowError throw throws", ofSubject(throws)),
      ...rows(
        "expect()",
        `toBeDefined toBeUndefined toBeNull toBeTruthy toBeFalsy toBeNaN toBeInstanceOf toBeTypeOf toHaveLength
         toBeGreaterThan toBeGreaterThanOrEqual toBeLessThan toBeLessThanOrEqual toBeCloseTo a an instanceof instanceOf
         lengthOf above below least most`,
        ofSubject(ignore),
      ),
    ],
    aliases: Object.fromEntries([
      ...aliases("module:assert", "", "module:assert/strict module:assert.strict test().assert"),
      ...aliases("module:assert", "", "module:chai.assert module:vitest.assert"),
      ...aliases("expect", "", "module:chai.expect module:vitest.expect module:@jest/globals.expect"),
      ...aliases("expect", "", "module:expect module:expect.expect expect.soft expect.not"),
      ...aliases("module:tape", "", "module:tape.test module:tape.only module:tape.skip tape().test"),
      ...aliases("module:test", "module:test", "test it only skip describe suite"),
      ...aliases("module:test", "test()", "test"),
      ...aliases("expect()", "expect()", `not resolves ok true false null undefined NaN exist empty ${CHAI_CHAINS}`),
    ]),
    globals: { expect: "expect" },
  },
};
