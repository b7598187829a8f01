// Holds the models of schemas, variants, merges and Vue's props to the real libraries. Each case is an expression that
// takes the bag `o` and gives what the library made of it.
import { createRequire } from "node:module";
import { isDeepStrictEqual } from "node:util";
import { expect, test } from "vitest";
import { installPackages } from "../../scripts/install";
import { bagAt } from "../support/analysis";
import * as CASES from "./models/schemas";

const OLD = installPackages({
  zod: "3.25.76",
  joi: "17.13.3",
  "@hapi/joi": "15.1.1",
  "@hapi/validate": "2.0.1",
  "tailwind-variants": "1.0.0",
});
const NEW = installPackages({
  zod: "4.6.7",
  valibot: "1.6.0",
  joi: "18.3.2",
  yup: "1.7.1",
  "class-variance-authority": "0.7.1",
  "tailwind-variants": "4.1.0",
  defu: "6.1.7",
  deepmerge: "4.3.1",
  vue: "3.5.48",
});

/** The cases name `a` and `b`, and never `c`. All three take a number. */
const KEYS = ["a", "b", "c"];
const FAILS = Symbol("fails");

/** `seen` reads every key, so that one which a schema lets through is an option. */
const programOf = (head: string, expression: string) => `${head};
  const seen = (p) => [p.a, p.b, p.c];
  const row = async (o) => ${expression};`;

async function faultsOf(program: string, folder: string, mayHide: boolean) {
  const row = new Function("require", `${program} return row;`)(createRequire(`${folder}/`));
  const outcome = (bag: object): Promise<unknown> => row(bag).catch(() => FAILS);
  const isSame = async (one: object, other: object) => isDeepStrictEqual(await outcome(one), await outcome(other));
  const { options } = bagAt({ "main.js": `${program} row({ $0 });` }, folder);
  const bags = [{ a: 7, b: 7 }, { a: 7 }, { b: 7 }, {}];
  const outcomes = await Promise.all(bags.map(outcome));
  const valid = bags.find((_, index) => outcomes[index] !== FAILS);
  if (!valid) return ["takes no bag"];

  const faults = options
    .filter(({ name }) => !KEYS.includes(name) && !/^class/.test(name))
    .map(({ name }) => `offers ${name}`);
  for (const key of KEYS) {
    const option = options.find(({ name }) => name === key);
    const without = Object.fromEntries(Object.entries(valid).filter(([name]) => name !== key));
    const given = (value: unknown) => ({ ...without, [key]: value });
    const differs = !(await isSame(given(7), given(8))) || !(await isSame(given(7), given("x")));
    const matters = (await outcome(given(7))) !== FAILS && differs;
    if (matters !== !!option) faults.push(`${option ? "offers" : "lacks"} ${key}`);
    if (!option) continue;
    const isRequired = (await outcome(without)) === FAILS;
    if (option.declared && option.optional === isRequired && !(mayHide && isRequired))
      faults.push(`${key} is ${isRequired ? "required" : "optional"}`);
    if (option.default !== undefined) {
      const value: unknown = new Function(`return (${option.default});`)();
      if (isRequired || !(await isSame(given(value), without))) faults.push(`${key} = ${option.default} is wrong`);
    } else if (!mayHide && !isRequired)
      for (const value of [1, 2]) if (await isSame(given(value), without)) faults.push(`lacks ${key} = ${value}`);
  }
  return faults;
}

/** A case that starts with `?` may leave out a default or a requirement, but may not state a wrong one. */
async function check(folder: string, head: string, cases: string[]) {
  const faults: string[] = [];
  for (const one of cases) {
    const found = await faultsOf(programOf(head, one.replace(/^\?/, "")), folder, one.startsWith("?"));
    if (found.length) faults.push(`${one}: ${found.join(", ")}`);
  }
  expect(faults).toEqual([]);
}

test.each<[string, string, string, string[]]>([
  ["zod 3", OLD, `const { z } = require("zod")`, [...CASES.ZOD, ...CASES.ZOD_3]],
  ["zod 3 inside zod 4", NEW, `const z = require("zod/v3")`, CASES.ZOD],
  ["zod 4", NEW, `const { z } = require("zod")`, [...CASES.ZOD, ...CASES.ZOD_4]],
  ["zod/mini", NEW, `const z = require("zod/mini")`, CASES.ZOD_MINI],
  ["valibot", NEW, `const v = require("valibot")`, CASES.VALIBOT],
  ["Joi 17", OLD, `const Joi = require("joi")`, CASES.JOI],
  ["Joi 15", OLD, `const Joi = require("@hapi/joi")`, CASES.JOI_15],
  ["@hapi/validate", OLD, `const Joi = require("@hapi/validate")`, CASES.HAPI],
  ["Joi 18", NEW, `const Joi = require("joi")`, CASES.JOI],
  ["yup", NEW, `const yup = require("yup")`, CASES.YUP],
  ["cva", NEW, `const { cva } = require("class-variance-authority")`, CASES.CVA],
  ["tailwind-variants 1", OLD, `const { tv, createTV } = require("tailwind-variants")`, CASES.TV],
  ["tailwind-variants 4", NEW, `const { tv, createTV } = require("tailwind-variants")`, CASES.TV],
  ["defu and deepmerge", NEW, `const { defu } = require("defu"), deepmerge = require("deepmerge")`, CASES.MERGES],
  ["Vue", NEW, CASES.VUE_HEAD, CASES.VUE],
])("%s", (_, folder, head, cases) => check(folder, head, cases));
