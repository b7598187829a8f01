import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type { TestProject } from "vitest/node";
import { packageInto } from "../../release/vsix";

declare module "vitest" {
  interface ProvidedContext {
    vsix: string;
  }
}

/** Every VS Code of a run installs the same packaged extension. */
export default function setup(project: TestProject) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "ts-delegates-vsix-"));
  project.provide("vsix", packageInto(folder));
  return () => fs.rmSync(folder, { recursive: true, force: true });
}
