// What goes to the terminal, or to whatever stands in for it.
import path from "node:path";
import { withSlashes } from "../source/disk";

export const Exit = { success: 0, findings: 1, wrongUse: 2 };

/** Its message names the cause, and is all that is printed. */
export class UsageError extends Error {}

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };

export function styled(style: keyof typeof STYLES, text: string): string {
  const { stdout } = process;
  return stdout.isTTY && stdout.hasColors() ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
}

/** Text from a source file as one line that cannot steer a terminal. */
export function inert(text: string): string {
  return text.replace(/\s*[\r\n]\s*/g, " ").replace(/(?!\t)\p{Cc}/gu, "\uFFFD");
}

export function print(lines: readonly string[]): void {
  process.stdout.write(lines.map((line) => `${line}\n`).join(""));
}

export function printJson(value: unknown): void {
  print([JSON.stringify(value, undefined, 2)]);
}

/** One line on standard error. */
export function say(message: string): void {
  clearProgress();
  process.stderr.write(`ts-delegates: ${inert(message.trim())}\n`);
}

let progressShown = 0;

/** Only on a terminal, and at most ten times a second. */
export function showProgress(text: string): void {
  const { stderr } = process;
  if (!stderr.isTTY || process.env.TERM === "dumb" || Date.now() - progressShown < 100) return;
  progressShown = Date.now();
  stderr.write(`\r${inert(text).slice(0, (stderr.columns || 80) - 1)}\x1b[K`);
}

export function clearProgress(): void {
  if (progressShown) process.stderr.write("\r\x1b[K");
  progressShown = 0;
}

/** A path as people see it: from the current folder, with forward slashes. */
export function shown(fileName: string): string {
  return withSlashes(path.relative(process.cwd(), fileName)) || ".";
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** The cause in an error of the file system, without its code and path. */
export function causeOf(error: unknown): string {
  const { message } = error as Error;
  return /^E[A-Z]+: ([^,]*)/.exec(message)?.[1] ?? message;
}
