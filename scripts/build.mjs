// Bundles the package's entry points into dist/.
import { build } from "esbuild";

await build({
  entryPoints: { plugin: "plugin/index.ts", cli: "plugin/cli/main.ts", "lsp-worker": "plugin/lsp/worker.ts" },
  outdir: "dist",
  bundle: true,
  platform: "node",
  target: "node20",
  packages: "external",
  format: "cjs",
  logLevel: "warning",
});
