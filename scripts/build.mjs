// Bundles the package's entry points into dist/.
import { build, transform } from "esbuild";
import fs from "node:fs";

await build({
  entryPoints: { plugin: "plugin/index.ts", cli: "plugin/cli/main.ts", "lsp-worker": "plugin/lsp/worker.ts" },
  outdir: "dist",
  bundle: true,
  platform: "node",
  target: "node20",
  packages: "external",
  external: ["#prettier"],
  format: "cjs",
  logLevel: "warning",
});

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
