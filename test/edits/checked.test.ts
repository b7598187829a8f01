// Each action is applied to generated programs that type-check, which must then still do so.
import fc from "fast-check";
import { expect, test } from "vitest";
import { Editor } from "../support/editor";
import { attempt, errorsIn } from "./support";

const RUNS = Number(process.env.RUNS ?? 40);
const SEED = Number(process.env.SEED ?? 1);

const one = <Item>(...items: Item[]) => fc.constantFrom(...items);
const TYPES = [
  { type: "string", value: '"a"' },
  { type: "number", value: "1" },
  { type: "Size", value: '"m"' },
  { type: '"x" | "y"', value: '"x"' },
  { type: "string[]", value: "[]" },
  { type: "(n: number) => void", value: "() => {}" },
  { type: "string | null", value: "null" },
];
const members = fc
  .array(fc.tuple(one(...TYPES), one("required", "optional", "defaulted", "defaulted")), { minLength: 1, maxLength: 3 })
  .map((all) => all.map(([kind, need], at) => ({ ...kind, need, name: ["title", "gap", "tags"][at]! })));

type Members = typeof members extends fc.Arbitrary<infer Value> ? Value : never;
const typed = (all: Members) => all.map(({ name, need, type }) => `${name}${need === "required" ? "" : "?"}: ${type}`);
const bound = (all: Members) =>
  all.map(({ name, need, value }) => (need === "defaulted" ? `${name} = ${value}` : name));

/** A function whose parameters' types are annotations or tags, as the language has it. */
function declared(
  script: boolean,
  head: string,
  parameters: { name: string; text: string; type?: string; optional?: boolean }[],
  body: string,
) {
  const tags = parameters.flatMap(({ name, type, optional }) =>
    type ? ` * @param {${type}} ${optional ? `[${name}]` : name}\n` : [],
  );
  const list = parameters.map(({ text, type, optional }) => {
    const [, left, right = ""] = /^(.*?)( = (?:\{\}|[^{}]*|\(\) => \{\}))?$/.exec(text)!;
    return script || !type ? text : `${left}${optional && !right ? "?" : ""}: ${type}${right}`;
  });
  return `${script && tags.length ? `/**\n${tags.join("")} */\n` : ""}${head}(${list.join(", ")}) {${body}}`;
}

const size = (script: boolean) => (script ? '/** @typedef {"s" | "m"} Size */\n' : 'export type Size = "s" | "m";\n');
/** A function that may be replaced, so that a bag which reaches it is doubted. */
const HOOKS = "const hooks = { show(_ = {}) {} };\nexport function mute() { hooks.show = () => {}; }\n";
const WHOLE = "Parameters<typeof page>[0]";

const bags = fc
  .tuple(
    members,
    fc.boolean(),
    fc.nat(3),
    fc.nat(7),
    fc.nat(5),
    one("", "", " = {}"),
    one("", "export "),
    fc.nat(3),
    one(false, false, true),
  )
  .map(([all, script, shape, annotation, use, init, exported, caller, isDoubted]) => {
    const names = all.map(({ name }) => name);
    const taken = [...bound(all), ...(isDoubted ? ["...others"] : [])];
    const page = declared(
      script,
      "export function page",
      [{ name: "options", text: `{ ${taken.join(", ")} }`, type: `{ ${typed(all).join(", ")} }` }],
      isDoubted ? " hooks.show(others); " : "",
    );
    const target = isDoubted ? `${HOOKS}${page}` : page;
    const own = "{ price?: number }";
    const type = [
      undefined,
      "any",
      own,
      `${own} & ${WHOLE}`,
      `${own} & Partial<${WHOLE}>`,
      WHOLE,
      "Record<string, any>",
      `{ price?: number, [key: string]: unknown }`,
    ][annotation];
    const text = ["{ price, ...bag }", "{ ...bag }", "bag", `{ price, ${bound(all).join(", ")} }`][shape]!;
    const bag = shape === 3 ? `{ ${names.join(", ")} }` : "bag";
    const [first] = all;
    const body = [
      `page({ ...${bag}, title: ${first!.value} });`,
      `page({ title: ${first!.value}, ...${bag} });`,
      `page(${bag}); page(${bag});`,
    ][use];
    const given = all.filter(({ need }) => need === "required").map(({ name, value }) => `${name}: ${value}`);
    const call = [
      "",
      `product({ ${given.join(", ")} });`,
      `product({ ${[...given, "other: 1"].join(", ")} });`,
      "product({ price: 1 });",
    ][caller];
    const wrapper = declared(
      script,
      `${exported}function product`,
      [{ name: shape === 2 ? "bag" : "options", text: `$0${text}${init}`, type }],
      ` ${body ?? `page(${bag});`} `,
    );
    return { script, target, wrapper: `${wrapper}\n${call}`, repeats: shape === 3 };
  });

const positions = fc
  .tuple(members, fc.boolean(), fc.nat(4), fc.boolean(), fc.nat(2))
  .map(([all, script, shape, own, caller]) => {
    const sorted = all.toSorted((a, b) => Number(b.need === "required") - Number(a.need === "required"));
    const parameters = sorted.map(({ name, type, need }, at) => ({
      name,
      type,
      text: bound(sorted)[at]!,
      optional: need !== "required",
    }));
    const plain = parameters.map((parameter) => ({ ...parameter, type: parameter.type.replace("Size", '"m"') }));
    const rest = {
      name: "args",
      text: "$0...args",
      type: ["Parameters<typeof page>", "Parameters<typeof page>", "any[]", undefined][shape],
    };
    const list = shape === 4 ? plain.with(0, { ...plain[0]!, text: `$0${plain[0]!.text}` }) : [rest];
    const body =
      shape === 4
        ? `page(${sorted.map(({ name }) => name).join(", ")});`
        : shape
          ? "page.apply(null, args);"
          : "page(...args);";
    const given = sorted.filter(({ need }) => caller === 2 || need === "required").map(({ value }) => value);
    const wrapper = declared(
      script,
      "export function product",
      [...(own ? [{ name: "price", text: "price", type: "number" }] : []), ...list],
      ` ${body} `,
    );
    const call = caller ? `product(${[...(own ? ["1"] : []), ...given].join(", ")});` : "";
    return {
      script,
      target: declared(script, "export function page", parameters, ""),
      wrapper: `${wrapper}\n${call}`,
      repeats: shape === 4,
    };
  });

const editors = new Map<string, Editor>();

test.each([
  ["bags", bags],
  ["positions", positions],
])("%s that type-check still do", { timeout: 0 }, (kind, programs) => {
  let applied = 0;
  const property = fc.property(programs, fc.boolean(), ({ script, target, wrapper, repeats }, strict) => {
    const [extension, key] = [script ? "js" : "ts", `${script} ${strict}`];
    const compilerOptions = { strict, checkJs: true, lib: ["lib.es5.d.ts"] };
    if (!editors.has(key)) editors.set(key, new Editor({ [`main.${extension}`]: "" }, { compilerOptions }));
    const editor = editors.get(key)!.write(`page.${extension}`, size(script) + target);
    const source = `import { page } from "./page";\n${wrapper}`;
    editor.log.length = 0;
    if (errorsIn(editor.write(`main.${extension}`, source)).length) return;
    const results = (repeats ? ["collapse"] : ["expand", "expand-names", "declare", "write-out"]).flatMap(
      (action) => attempt(editor, action).text ?? [],
    );
    for (const text of results) expect(errorsIn(editor.write(`main.${extension}`, text)), text).toEqual([]);
    applied += results.length;
  });
  fc.assert(property, { numRuns: RUNS, seed: SEED });
  expect(applied).toBeGreaterThan(RUNS / 4);
  if (process.env.RUNS) console.log(`${kind}: ${applied} edits in ${RUNS} programs`);
});
