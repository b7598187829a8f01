import { describe, expect, test } from "vitest";
import { warned } from "../diagnostics/support";
import { definitionsAt, Editor, namesAt } from "../support/editor";

const PACKAGE = {
  "node_modules/Pages/package.json": `{ "main": "Lib\\\\Index.js" }`,
  "node_modules/Pages/Lib/Index.js": `const { page } = require("./page"); exports.product = (o) => page(o);`,
  "node_modules/Pages/Lib/Page.js": `exports.page = ({ title, category }) => {};`,
};

describe.each(["C:/Users/Zoë/My Project", "c:", "//server/share/project", "/Volumes/Data"])(
  "under %s, where case is ignored",
  (root) => {
    const options = { root, caseSensitive: false };
    const main = (call: string) => ({ ...PACKAGE, "src/Main.ts": `import { product } from "pages";\n${call}` });

    test("an import finds a file by another case", () => {
      expect(namesAt(main("product({ $0 });"), options)).toEqual(["title", "category"]);
      expect(warned(main("product({ catgory: 1 });"), options)).toEqual(["catgory"]);
      expect(definitionsAt(main("product({ tit$0le: 1 });"), options).map((one) => one.toLowerCase())).toEqual([
        "node_modules/pages/lib/page.js: title, category }) => {};",
      ]);
    });

    test("a request may spell the file another way", () => {
      const editor = new Editor(main("product({ $0 });"), options);
      for (const spelling of [editor.file.toUpperCase(), editor.file.replaceAll("/", "\\")]) {
        const entries = editor.ask((service, _, at) => service.getCompletionsAtPosition(spelling, at, {}))?.entries;
        expect(entries?.slice(0, 2).map(({ name }) => name)).toEqual(["title", "category"]);
      }
    });

    test("a change of a file shows, by whatever name it was read", () => {
      const editor = new Editor(main("product({ $0 });"), options);
      expect(editor.ours()).toHaveLength(2);
      editor.write("node_modules/Pages/Lib/Page.js", `exports.page = ({ size }) => {};`);
      expect(editor.ours().map(({ name }) => name)).toEqual(["size"]);
    });

    test("two spellings of one file are one module", () => {
      const files = {
        "node_modules/lib/Shared.js": `exports.page = ({ title = 1 }) => {};`,
        "node_modules/lib/index.js": `const a = require("./shared"), b = require("./SHARED");
          exports.both = (o) => { a.page(o); b.page(o); };`,
        "main.ts": `import { both } from "lib"; both({ $0 });`,
      };
      expect(namesAt(files, options)).toEqual(["title"]);
    });
  },
);

test("where case matters, another case is another file", () => {
  expect(namesAt({ ...PACKAGE, "main.ts": `import { product } from "Pages";\nproduct({ $0 });` })).toEqual([]);
});
