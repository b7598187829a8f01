#!/usr/bin/env node
// Each command loads its code when it runs: TypeScript takes a while, and the server needs it only in its worker.
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { version } from "../../package.json";
import { Exit, say, UsageError } from "./output";
import type { CheckFlags } from "./check";
import type { ShowFlags } from "./show";

const JSON_FLAG = ["--json", "print JSON"] as const;
const ALL_FLAG = ["--all", "list each attribute of a host element, as JSON always does"] as const;

const program = new Command("ts-delegates")
  .description("Shows the options that a function forwards. Reads source, and never runs it.")
  .version(version)
  .addHelpText("after", "\nExit codes: 0 for success, 1 for findings or a refused edit, 2 for wrong use.")
  .configureOutput({ outputError: (text) => say(text.replace(/^error: /, "")) })
  .exitOverride();

program
  .command("show")
  .description("print the full signature of a function or class")
  .argument("<file-or-package>", "a source file, or an installed package")
  .argument("[name]", "an export or a function of the file, such as Client.request (default: the module itself)")
  .option("--why", "also list each reason why options may be missing")
  .option("--trace", "also print the way that each bag took; with --all, however long it is")
  .option(...ALL_FLAG)
  .option(...JSON_FLAG)
  .action(async (module: string, name: string | undefined, flags: ShowFlags) => {
    (await import("./show")).show(module, name, flags);
  });

program
  .command("docs")
  .description("print a Markdown reference of every export, with its options")
  .argument("<paths...>", "files, folders or configs")
  .option(...ALL_FLAG)
  .option(...JSON_FLAG)
  .action(async (paths: string[], flags: { json?: boolean; all?: boolean }) => {
    (await import("./docs")).docs(paths, flags);
  });

program
  .command("check")
  .description("report options that do nothing")
  .argument("[paths...]", "files, folders or configs (default: the current folder)")
  .option("--all", "also report keys that are probably misspelt, dropped, unread, wiped, missing or leaked")
  .option("--defaults", "also report defaults that repeat a target's, or have drifted from it")
  .option(...JSON_FLAG)
  .action(async (paths: string[], flags: CheckFlags) => {
    process.exitCode = (await import("./check")).check(paths, flags);
  });

program
  .command("expand")
  .description("print a diff that spells out the options that a function forwards")
  .argument("<file>", "a source file")
  .argument("<name>", "a function or class of the file, such as Client.request")
  .option("--write", "change the file instead")
  .action(async (file: string, name: string, flags: { write?: boolean }) => {
    process.exitCode = (await import("./expand")).expand(file, name, flags);
  });

program
  .command("doctor")
  .description("say what a project has, how to connect an editor, and whether a sample call gets its options")
  .argument("[folder]", "the project", ".")
  .action(async (folder: string) => {
    process.exitCode = await (await import("./doctor")).doctor(folder);
  });

program
  .command("types")
  .description("write declaration files that list the options")
  .argument("<paths...>", "files, folders or configs")
  .requiredOption("--out <folder>", "where the files go")
  .option("--check", "write nothing, and exit with 1 if the folder is stale")
  .action(async (paths: string[], flags: { out: string; check?: boolean }) => {
    process.exitCode = (await import("./types")).types(paths, flags);
  });

program
  .command("lsp")
  .description("run a language server in front of the project's TypeScript 7")
  .usage("--stdio [options] [-- command...]")
  .argument("[command...]", "the server to stand in front of instead")
  .requiredOption("--stdio", "talk over standard input and output")
  .option("--standalone", "start no other server, and answer alone")
  .option("--timeout <ms>", "how long the other server's answer waits for ours", milliseconds, 100)
  // vscode-languageclient passes this, and vscode-languageserver watches that process.
  .addOption(new Option("--clientProcessId <pid>").hideHelp())
  .action(async (command: string[], { standalone = false, timeout }: { standalone?: boolean; timeout: number }) => {
    if (standalone && command.length) throw new UsageError(`--standalone starts no server, so remove "${command[0]}".`);
    const { Server } = await import("../lsp/server");
    // A server has no end of its own to run to.
    process.stdout.on("error", () => process.exit());
    new Server({ command, standalone, timeout, version }).listen();
  });

function milliseconds(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError("It must be a whole number of milliseconds.");
  return Number(text);
}

// A reader such as `head` may leave early. The command still runs to its end, since that decides the exit code.
process.stderr.on("error", () => undefined);
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") return;
  say(`Cannot write the output: ${error.message}`);
  process.exit(Exit.wrongUse);
});

program.parseAsync().catch((error: unknown) => {
  if (error instanceof UsageError) say(error.message);
  else if (!(error instanceof CommanderError)) console.error("ts-delegates failed. This is a bug:", error);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? Exit.success : Exit.wrongUse;
});
