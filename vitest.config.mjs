import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const PRELOADS = ["without-dom.cjs", "code-cache.cjs"].map(
  (name) => `--require ${JSON.stringify(fileURLToPath(new URL(`test/support/${name}`, import.meta.url)))}`,
);

// test/editor needs real editors, and has a config of its own.
export default defineConfig({
  test: {
    globalSetup: "test/support/build.ts",
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: "100%",
    projects: [
      {
        test: {
          name: "offline",
          include: ["test/**/*.test.ts"],
          exclude: ["test/editor/**", "test/packages/**"],
          // Files share a process, and so one loaded and warmed-up TypeScript.
          isolate: false,
          env: { NODE_OPTIONS: [process.env.NODE_OPTIONS ?? "", ...PRELOADS].join(" ") },
          testTimeout: 120_000,
          hookTimeout: 120_000,
        },
      },
      {
        test: {
          name: "packages",
          include: ["test/packages/**/*.test.ts"],
          // The first run downloads them.
          testTimeout: 600_000,
          hookTimeout: 600_000,
        },
      },
    ],
  },
});
