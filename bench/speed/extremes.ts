// Code far beyond what people write. Each has a call whose nearest option is `first`.
import { range } from "./projects";
const CALL = "start({ $0 });";
const start = (body: string): string => `function start({ first, ...rest }) { ${body} }\n${CALL}`;

function bundle(size: number): string {
  const piece = (index: number): string =>
    `function m${index}(e,t){var n=e.a||${index};return t?m${index + 1}(e,!1):n}`;
  return `${range(Math.ceil(size / piece(100_000).length))
    .map(piece)
    .join("")}exports.run=m0;`;
}

/** The files of each; the last is the open one. */
export const EXTREMES: Record<string, () => Record<string, string>> = {
  "a chain of 5,000 wrappers": () => ({
    "main.js": [
      ...range(5_000).map((n) => `function f${n}({ k${n}, ...rest }) { f${n + 1}(rest); }`),
      start("f0(rest);"),
    ].join("\n"),
  }),
  "2^30 paths": () => ({
    "main.js": [
      ...range(30).map((n) => `function f${n}(o) { f${n + 1}({ ...o, a${n}: 1 }); f${n + 1}({ b${n}: 1, ...o }); }`),
      "function f30({ last }) {}",
      start("f0(rest);"),
    ].join("\n"),
  }),
  "2,000 options": () => ({
    "main.js": `function last({ ${range(2_000)
      .map((n) => `k${n} = ${n}`)
      .join(", ")} }) {}\n${start("last(rest);")}`,
  }),
  "a minified bundle of 10 MB": () => ({
    "node_modules/bundle/index.js": bundle(10_000_000),
    "main.js": `const bundle = require("bundle");\n${start("bundle.run(rest);")}`,
  }),
};
