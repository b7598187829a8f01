// Bundles the package's entry points into dist/.
import { build, transform } from "esbuild";
import fs from "node:fs";
import { fileURLToPath } from "node:url";

// The plugin needs no package at run time, so these lists of elements and attributes go into it, with their licences.
const BUNDLED = ["html-tags", "@emotion/is-prop-valid", "@emotion/memoize"];
const licences = BUNDLED.map((name) => {
  const file = fs.readdirSync(`node_modules/${name}`).find((one) => /^license/i.test(one));
  return `${name}\n\n${fs.readFileSync(`node_modules/${name}/${file}`, "utf8")}`;
});

const FOR_NODE = {
  bundle: true,
  platform: "node",
  target: "node20",
  packages: "external",
  external: ["#prettier", "#typescript"],
  alias: {
    typescript: "#typescript",
    ...Object.fromEntries(BUNDLED.map((name) => [name, fileURLToPath(import.meta.resolve(name))])),
  },
  footer: { js: `/*! Bundled packages:\n\n${licences.join("\n")}*/` },
  format: "cjs",
  logLevel: "warning",
};

await build({
  ...FOR_NODE,
  entryPoints: { plugin: "plugin/index.ts", cli: "plugin/cli/main.ts", "lsp-worker": "plugin/lsp/worker.ts" },
  outdir: "dist",
});

// ESLint loads an eslint.config.ts with jiti, which would take a .js bundle for an ES module and break it.
await build({ ...FOR_NODE, entryPoints: ["plugin/eslint/index.ts"], outfile: "dist/eslint.cjs" });
fs.copyFileSync("plugin/eslint/types.d.ts", "dist/eslint.d.cts");

// For the hosts that are given no TypeScript. As a dependency it would be replaced by a project's `overrides`, and its
// `tsc` could take the place of the project's. It finds its lib.*.d.ts beside its own file.
fs.rmSync("dist/typescript", { recursive: true, force: true });
fs.mkdirSync("dist/typescript/lib", { recursive: true });
for (const name of fs.readdirSync("node_modules/typescript", { recursive: true }))
  if (/^(LICENSE|ThirdParty|lib[\\/](typescript\.js|lib\..*d\.ts)$)/.test(name))
    fs.copyFileSync(`node_modules/typescript/${name}`, `dist/typescript/${name}`);

const settled = await transform(fs.readFileSync("scripts/settled.ts", "utf8"), {
  loader: "ts",
  format: "iife",
  globalName: "settled",
});
// Only an edit loads this. It is no dependency, so that installing us leaves a project's own Prettier alone.
await build({
  entryPoints: { prettier: "scripts/prettier.ts" },
  outdir: "dist",
  bundle: true,
  minify: true,
  format: "cjs",
  supported: { "async-await": false },
  banner: { js: `${settled.code}const Promise = settled.Settled;` },
  logLevel: "warning",
});
fs.writeFileSync(
  "dist/prettier.LICENSE.txt",
  ["LICENSE", "THIRD-PARTY-NOTICES.md"]
    .map((name) => fs.readFileSync(`node_modules/prettier/${name}`, "utf8"))
    .join("\n"),
);
