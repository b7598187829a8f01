import { expect } from "vitest";
import { inspectCall } from "../../plugin/features/inspection";
import { DEFAULT_SETTINGS } from "../../plugin/features/settings";
import { Session } from "../../plugin/tsserver/session";
import type { Editor } from "./editor";

/** What Show Options gets at the cursor. */
export function inspect({ stock: service, disk, file, position }: Editor) {
  const session = new Session({ service, disk, settings: () => DEFAULT_SETTINGS, log: expect.unreachable });
  return session.answer("inspection", file, null, (context) => inspectCall(context, position));
}
