import { transformSync } from "esbuild";
import ts from "typescript";
import { expect, test } from "vitest";
import { MODELS } from "../../plugin/analysis/models";
import { walk } from "../../plugin/source/syntax";
import { useTypeScript } from "../../plugin/source/typescript";

useTypeScript(ts);

/** The helpers that the declarations of a file are taken for. */
function helpersIn(source: string) {
  const names: string[] = [];
  walk(ts.createSourceFile("a.js", source, ts.ScriptTarget.Latest, true), (node) => {
    const [value] =
      ((ts.isFunctionDeclaration(node) || ts.isVariableDeclaration(node)) && MODELS.writtenOut(node)) || [];
    if (value?.kind === "external") names.push(value.name.split(".")[1]);
  });
  return names.sort().join(" ");
}

const SOURCE = `class B extends A {} export async function row({ a, ...rest }) { await box({ b: 1, ...rest }); }`;
const minified = (code: string) => transformSync(code, { minify: true }).code;

test("TypeScript's helpers are known when minified", () => {
  const compilerOptions = { target: ts.ScriptTarget.ES5, module: ts.ModuleKind.CommonJS, ignoreDeprecations: "6.0" };
  const { outputText } = ts.transpileModule(SOURCE, { compilerOptions });
  expect(helpersIn(minified(`(function () { ${outputText} })();`))).toBe(
    "__assign __awaiter __extends __generator __rest",
  );
});

test("esbuild's wrappers are known when minified", () => {
  const { code } = transformSync(SOURCE, { target: "es2015", format: "cjs", minify: true });
  expect(helpersIn(code)).toBe("__async __export __toCommonJS");
});

const interop = (name: string, padding = "") =>
  `function ${name}(m) { return m && m.__esModule ? m : { default: m }; ${padding} }`;

test("a long function is taken for a helper only under that helper's name", () => {
  const padding = " ".repeat(3000);
  expect(helpersIn(interop("load"))).toBe("_interopRequireDefault");
  expect(helpersIn(interop("load", padding))).toBe("");
  expect(helpersIn(interop("_interopRequireDefault$1", padding))).toBe("_interopRequireDefault");
});

test.each([
  `function _extends(a, b) { return Object.assign({}, b, a); }`,
  `function _get(o, key) { return Reflect.get(o, key.key); }`,
  `const __rest = (o) => o.value;`,
  `var __name = (o) => o.name, __export = (a, b) => b, _typeof = (o) => typeof o.value;`,
  `function _defineProperty(o, key, value) { o[key] ??= value; return o; }`,
  `function _createClass(o) { return class { constructor() { this.value = o.value; } }; }`,
])("%s is read as written", (source) => expect(helpersIn(source)).toBe(""));
