import { expect, test } from "vitest";
import { installPackages } from "../../scripts/install";
import { run } from "../cli/run";
import { Folder } from "../hosts/folder";

test("pacote's manifest has its options where only pacote is installed", () => {
  const folder = new Folder().link("node_modules", `${installPackages({ pacote: "21.5.3" })}/node_modules`);
  const { status, stdout } = run(folder, "show", "pacote", "manifest");
  expect(status).toBe(0);
  expect(stdout).toMatch(/^ {2}defaultTag\?: string = 'latest' .*pacote\/lib\/\w+\.js:\d+$/m);
  for (const name of ["registry", "fullMetadata", "before", "preferOffline", "fetchRetries"])
    expect(stdout).toMatch(new RegExp(`^  ${name}\\b`, "m"));
});
