// A real Helix in a terminal, set up with the text in the docs. The test types, and reads the screen.
import { execFileSync } from "node:child_process";
import { expect, onTestFinished, test } from "vitest";
import { NO_TYPE_ACQUISITION } from "../../plugin/cli/doctor-sample";
import { calling } from "../hosts/folder";
import { eventually, ONE_TRY } from "./eventually";
import { type Major, project, setUp } from "./documented";
import { findProgram } from "./programs";

/**
 * Escape, often enough to close a popup and leave insert mode. It is in the spelling of the kitty protocol, since a
 * plain one that another key follows at once is read as Alt with that key.
 */
const NORMAL = Array<string>(3).fill("\x1b[27u");

const toml = (value: unknown): string =>
  typeof value === "object"
    ? `{ ${Object.entries(value!).map(([key, one]) => `"${key}" = ${toml(one)}`)} }`
    : String(value);

/** Helix sends a server's `config` both as its options and as its settings. */
const withoutTypeAcquisition = `config = ${toml({ ...NO_TYPE_ACQUISITION.options, ...NO_TYPE_ACQUISITION.settings })}`;

function openHelix(code: string, major: Major) {
  const [helix, tmux] = [findProgram("Helix"), findProgram("tmux")];
  const languages = setUp("[language-server.", major).replace(/^command = .*/m, `$&\n${withoutTypeAcquisition}`);
  const { folder, env } = project({ ...calling(code), ".home/helix/languages.toml": languages }, major);
  const terminal = (...args: string[]) =>
    execFileSync(tmux, ["-u", "-S", folder.at("tmux"), "-f", "/dev/null", ...args], {
      cwd: folder.path,
      env,
      encoding: "utf8",
    });
  terminal("new-session", "-d", "-x", "150", "-y", "40", helix, "main.js");
  onTestFinished(() => void terminal("kill-server"));

  const see = (text: string | RegExp, timeout?: number) =>
    eventually(() => expect(terminal("capture-pane", "-p")).toMatch(text), timeout);
  const press = (...keys: string[]) => void terminal("send-keys", ...keys);
  /** Selects some text and presses keys, until the screen shows what is expected: the servers may still be loading. */
  const ask = (at: string, keys: string[], expected: string | RegExp) => {
    let tries = 0;
    return eventually(async () => {
      press(...NORMAL, "g", "g", `/${at}`, "Enter", ...keys);
      await see(expected, ONE_TRY * ++tries);
    });
  };
  return { see, press, ask };
}

test.each([7, 5] as const)("Helix shows options beside TypeScript %i's answers, and applies a fix", async (major) => {
  const { see, press, ask } = openHelix("product({ catgory: 1, title: Math.max(1),  });", major);
  await see("catgory");
  await ask("catg", [], "'catgory' is not an option of product. Did you mean 'category'?");
  await ask("max", ["Space", "k"], "Math.max(...values: number[]): number");
  await ask("tit", ["Space", "k"], /\(option\) title[^]*Shown at the top\./);
  await ask("tit", ["a"], 'product({ price, title, category?: string = "General" }): number');
  await ask("\\), ", ["a", "C-x"], /price +field.*\n.*category\? +field/);

  await ask("catg", ["Space", "a"], "Change spelling to 'category'");
  press("Enter");
  await see("product({ category: 1, title: Math.max(1),  });");

  await ask("tit", ["g", "d"], / NOR +page\.js .* 3:3/);
});
