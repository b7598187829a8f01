import { expect, test } from "vitest";
import { Folder, SHOP } from "../hosts/folder";
import { run, SAVED, succeeds, wrongUse } from "./run";

const PRODUCT = `product({ price, title, category?: string = "General" })
product.js:4

Sells a thing.

Options from product
  price  product.js:4

Options from product → page
  title                          page.js:3
      Shown at the top.
  category?: string = "General"  page.js:4
`;

const heading = (folder: Folder, ...args: string[]) => run(folder, "show", ...args).stdout.split("\n")[0];

test("options are grouped by origin, each with its file and line", () => {
  expect(run(new Folder(SHOP), "show", "product.js", "product")).toEqual(succeeds(PRODUCT));
});

test("--json gives the same as data", () => {
  const at = (file: string, line: number, column: number) => ({ file, line, column });
  const product = { name: "product", location: at("product.js", 4, 17) };
  const chain = [product, { name: "page", location: at("page.js", 1, 17) }];
  const options = [
    { name: "price", optional: false, location: at("product.js", 4, 27), chain: [product] },
    { name: "title", optional: false, documentation: "Shown at the top.", location: at("page.js", 3, 3), chain },
    { name: "category", type: "string", default: '"General"', optional: true, location: at("page.js", 4, 3), chain },
  ];
  expect(JSON.parse(run(new Folder(SHOP), "show", "product.js", "product", "--json").stdout)).toEqual({
    ...product,
    module: "product.js",
    kind: "function",
    documentation: "Sells a thing.",
    parameters: [
      {
        name: "options",
        optional: false,
        rest: false,
        location: at("product.js", 4, 25),
        chain: [],
        bag: { open: false, cut: false, options },
      },
    ],
  });
});

test("a name may be dotted, left out, or that of a function that is not exported", () => {
  const folder = new Folder({
    "lib/index.js": `
      function send({ retries = 1 }) {}
      function local(...args) { return pad(...args); }
      function pad(text, width = 8) {}
      class Client { constructor(options) { send(options); } request(url, options) { send(options); } }
      module.exports = function connect({ host, ...rest }) { send(rest); };
      module.exports.api = { Client };`,
    "button.js": "export default function Button({ size }) {}",
  });
  expect(heading(folder, "lib", "api.Client.request")).toBe("api.Client.request(url, { retries?: number = 1 })");
  expect(heading(folder, "lib/index.js", "Client")).toBe("new Client({ retries?: number = 1 })");
  expect(heading(folder, "./lib")).toBe("connect({ host, retries?: number = 1 })");
  expect(heading(folder, "button.js")).toBe("Button({ size })");
  expect(heading(folder, "lib", "local")).toBe("local(text, width?: number = 8)");
});

test.each(Object.keys(SAVED))("files in %s give the clean files' result, under an odd path", (name) => {
  const save = SAVED[name];
  const files = {
    "page.js": save(SHOP["page.js"]),
    "product.js": save(
      `#!/usr/bin/env node\n${SHOP["product.js"].replace("./page.js", "#page").replace("\n\n", "\n")}`,
    ),
    "jsconfig.json": save('{\n  // Aliases.\n  "compilerOptions": { "paths": { "#page": ["./page.js"], }, },\n}\n'),
  };
  const folder = new Folder(files, "my café [1] #2");
  expect(run(folder, "show", folder.at("product.js"), "product")).toEqual(succeeds(PRODUCT));
});

test("text from the source cannot steer the terminal", () => {
  const folder = new Folder({ "a.js": "export function f({ /** \x1b[2Jgone */ a }) {}" });
  expect(run(folder, "show", "a.js", "f").stdout).toContain("\uFFFD[2Jgone");
});

test("an unknown name gets the near ones, or else those that there are", () => {
  const folder = new Folder({
    ...SHOP,
    "a.js": "export class Client { request() {} }\nexport const api = { get() {} };",
  });
  const show = (...args: string[]) => run(folder, "show", ...args);
  expect(show("product.js", "prodcut")).toEqual(
    wrongUse("product.js has no function or class named prodcut. Did you mean product?"),
  );
  expect(show("a.js", "Client.requst")).toEqual(
    wrongUse("a.js has no function or class named Client.requst. Did you mean Client.request?"),
  );
  expect(show("a.js", "api")).toEqual(wrongUse("api is no function or class. It has api.get."));
  expect(show("page.js", "zzz")).toEqual(wrongUse("page.js has no function or class named zzz. It has page."));
});

test("--why lists each reason with its place, also where no option was found", () => {
  const folder = new Folder({
    "main.js": "export function send(options) {\n  registry.find('a')(options);\n  globalThis.last = options;\n}",
  });
  expect(run(folder, "show", "main.js", "send", "--why").stdout).toContain(
    "Why options may take more\n  Other options may go to registry.find(…)  main.js:2\n  The bag is stored where other code may read it  main.js:3\n",
  );
  const [{ reasons }] = JSON.parse(run(folder, "show", "main.js", "send", "--why", "--json").stdout).parameters;
  expect(reasons).toMatchObject([
    { kind: "passed", location: { file: "main.js", line: 2, column: 3 } },
    { kind: "stored", message: "The bag is stored where other code may read it" },
  ]);
});

test("a constant's value is in the JSON, and a package's variables are not", () => {
  const folder = new Folder({
    "node_modules/phone/index.js":
      "const WAIT = 5000, key = make(); exports.dial = ({ wait = WAIT, id = key.id }) => {};",
  });
  const [{ bag }] = JSON.parse(run(folder, "show", "phone", "dial", "--json").stdout).parameters;
  expect(bag.options.map((one) => [one.default, one.value])).toEqual([
    ["WAIT", "5000"],
    [undefined, undefined],
  ]);
  expect(run(folder, "show", "phone", "dial").stdout).toContain("The default is computed in dial.");
});

test("a class component shows its props, whether or not a constructor names them", () => {
  const folder = new Folder({
    "a.jsx": `import React from "react";
      export class Field extends React.Component { render() { return <p>{this.props.label}</p>; } }
      export class Made extends React.Component { constructor(props) { super(props); use(props.size); } render() {} }`,
  });
  expect(["Field", "Made"].map((name) => heading(folder, "a.jsx", name))).toEqual([
    "new Field({ label })",
    "new Made({ size })",
  ]);
});

test("a compiled class is not taken for the function around it", () => {
  const folder = new Folder({
    "a.js": `var Box = (function (Base) { function Box(options) { this.w = options.width; } return Box; })(Object);`,
  });
  expect(heading(folder, "a.js", "Box")).toBe("Box({ width })");
});
