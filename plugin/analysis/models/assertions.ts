// The assertions of node:assert, node:test, tape, chai, Jest and Vitest, for references and rename. A deep equality
// joins its two sides. What has no row here, such as a snapshot or a custom matcher, is unseen code.
import { compare } from "../points-to/comparisons";
import { type Call, NONE, type Pointer } from "../points-to/pointers";
import { at, first, from, ignore, type Row, rows } from "../points-to/rows";
import type { Model } from "./model";

const under = (owner: string, names: string, row: Row): [string, Row][] =>
  rows(
    names
      .trim()
      .replace(/(\w+)\s*/g, `${owner}.$1 `)
      .trim(),
    row,
  );
const aliases = (target: string, names: string): [string, string][] => names.split(" ").map((name) => [name, target]);

const deep: Row = (solver, call) => compare(solver, call.node, at(call, 0), at(call, 1));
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
  ...under(
    owner,
    `deepEqual deepEquals deepStrictEqual partialDeepStrictEqual deepLooseEqual same isEquivalent notDeepEqual
     notDeepEquals notDeepStrictEqual notDeepLooseEqual notSame isNotDeepEqual isNotEquivalent containSubset`,
    deep,
  ),
  ...under(
    owner,
    `equal equals strictEqual strictEquals is isEqual notEqual notEquals notStrictEqual notStrictEquals not isNot
     isNotEqual looseEqual looseEquals notLooseEqual match doesNotMatch notMatch`,
    shallow,
  ),
  ...under(
    owner,
    `ok notOk assert true false ifError error fail isOk isNotOk isTrue isFalse isNull isNotNull isUndefined isDefined
     exists notExists isFunction isObject isArray isString isNumber isBoolean typeOf instanceOf lengthOf isEmpty`,
    ignore,
  ),
  ...under(owner, "throws doesNotThrow rejects doesNotReject", throws),
  ...under(owner, "property notProperty propertyVal deepPropertyVal", property),
];

const CHAI_CHAINS = "to be been is that which and has have with at of same but does still also deep own";

export const ASSERTIONS: Model = {
  rows: {},
  pointsTo: {
    rows: [
      ["assert", ignore],
      ...assertions("assert"),
      ...assertions("tape()"),
      ...under("tape()", "plan end pass comment", ignore),
      ["tape", runs("tape()")],
      ["test", runs("test()")],
      ...under("test()", "plan diagnostic", ignore),
      ["expect", (solver, call) => solver.unknown({ kind: "unseen", node: call.node }, "expect()", at(call, 0))],
      ...under("expect", "objectContaining arrayContaining", first),
      ...under("expect", "any anything stringContaining stringMatching closeTo assertions hasAssertions", ignore),
      ...under("expect()", "toEqual toStrictEqual toMatchObject eql eqls containSubset", ofSubject(deep)),
      // With `.deep` before it, chai's `equal` is deep too.
      ...under("expect()", "equal equals eq", ofSubject(deep)),
      ...under("expect()", "toBe toMatch toContain match string", ofSubject(shallow)),
      ...under("expect()", "toHaveProperty", ofSubject(property)),
      ...under("expect()", "toThrow toThrowError throw throws", ofSubject(throws)),
      ...under(
        "expect()",
        `toBeDefined toBeUndefined toBeNull toBeTruthy toBeFalsy toBeNaN toBeInstanceOf toBeTypeOf toHaveLength
         toBeGreaterThan toBeGreaterThanOrEqual toBeLessThan toBeLessThanOrEqual toBeCloseTo a an instanceof instanceOf
         lengthOf above below least most`,
        ofSubject(ignore),
      ),
    ],
    aliases: Object.fromEntries([
      ...aliases("assert", "assert/strict assert.strict chai.assert vitest.assert test().assert"),
      ...aliases("expect", "chai.expect vitest.expect @jest/globals.expect expect.expect expect.soft expect.not"),
      ...aliases("tape", "tape.test tape.only tape.skip tape().test"),
      ...aliases("test", "test.test test.it test.only test.skip test.describe test.suite test().test"),
      ...aliases(
        "expect()",
        `not resolves ok true false null undefined NaN exist empty ${CHAI_CHAINS}`.replace(/\w+/g, "expect().$&"),
      ),
    ]),
    globals: { expect: "expect" },
  },
};
