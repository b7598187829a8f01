import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/editor/**/*.test.ts"],
    globalSetup: ["test/support/build.ts", "test/editor/vscode/setup.ts"],
    // An editor, its servers and a browser are enough for a small machine.
    fileParallelism: false,
    testTimeout: 600_000,
    hookTimeout: 900_000,
    expect: { poll: { timeout: 120_000, interval: 200 } },
  },
});
