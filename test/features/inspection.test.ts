import { expect, test } from "vitest";
import { Editor } from "../support/editor";
import { inspect } from "../support/inspect";

const TARGETS = `function box({ /** Between. */ gap = 4 }) {}
function row({ size, ...rest }) { box(rest); }
function pad(text, width = 8) {}
`;

const inspected = (code: string) => inspect(new Editor({ "main.jsx": TARGETS + code }));

const at = (text: string, line: number, column: number) => ({ text, file: "/project/main.jsx", line, column });

test("options come by origin, with their defaults, documentation and places", () => {
  expect(inspected("row({ $0 });")).toEqual({
    callee: "row",
    file: "/project/main.jsx",
    listings: [
      {
        bag: "options",
        origins: [
          { chain: [at("row", 1, 9)], rows: [{ name: at("size", 1, 15), optional: false, defaults: [] }] },
          {
            chain: [at("row", 1, 9), at("box", 0, 9)],
            rows: [
              {
                name: at("gap", 0, 31),
                type: "number",
                optional: true,
                documentation: "Between.",
                defaults: [{ text: "4" }],
              },
            ],
          },
        ],
        reasons: [],
      },
    ],
  });
});

test.each([
  ["r$0ow({});", "row"],
  ["$0row({});", "row"],
  ["row({})$0;", "row"],
  ["row({ size: pad($0) });", "row"],
  ["row({ size: box({ $0 }) });", "box"],
  ["pad($0);", "pad"],
  ["const Row = row; <Row>te$0xt</Row>;", "Row"],
  ["row({ size() { $0 } });", undefined],
  ["let $0a;", undefined],
])("in %s the call is %s", (code, callee) => {
  expect(inspected(code)?.callee).toBe(callee);
});

test("reasons are given whether or not an option was found", () => {
  const reasons = (code: string) => inspected(code)?.listings?.map((one) => one.reasons);
  const expected = [
    [expect.objectContaining({ text: expect.stringMatching(/^Other options may go to unseen/), line: 3 })],
  ];
  expect(reasons("function send(options) { box(options); unseen(options); }\nsend({ $0 });")).toEqual(expected);
  expect(reasons("function send(options) { unseen(options); }\nsend({ $0 });")).toEqual(expected);
});

test("defaults that differ name their origins, and spliced parameters are listed", () => {
  const rows = (code: string) => inspected(code)?.listings?.[0].origins.flatMap((one) => one.rows);
  expect(
    rows("function cell({ gap = 1 }) {}\nconst both = (o) => [box(o), cell(o)];\nboth({ $0 });")?.[0].defaults,
  ).toEqual([
    { text: "4", origin: "box" },
    { text: "1", origin: "cell" },
  ]);
  expect(rows("const wide = (...args) => pad(...args);\nwide($0);")?.map(({ name }) => name.text)).toEqual([
    "text",
    "width",
  ]);
});
