// Loaded with --require, it has a process look for commands and start them as on Windows.
/* eslint-disable @typescript-eslint/no-require-imports */
const { platform } = process;
Object.defineProperty(process, "platform", { value: "win32" });
require("cross-spawn");
Object.defineProperty(process, "platform", { value: platform });
