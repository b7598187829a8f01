// Bundles the package's entry points into dist/.
import { build } from "esbuild";

await build({
  entryPoints: { plugin: "plugin/index.ts" },
  outdir: "dist",
  bundle: true,
  platform: "node",
  target: "node20",
  packages: "external",
  format: "cjs",
  logLevel: "warning",
});
