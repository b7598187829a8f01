import fs from "node:fs";
import { expect, test } from "vitest";
import manifest from "../../extension/package.json";
import root from "../../package.json";
import { DEFAULT_SETTINGS } from "../../plugin/features/settings";

const settings = Object.entries(DEFAULT_SETTINGS);

test("the manifest has every setting, with its type and default, and no other", () => {
  const declared = Object.entries(manifest.contributes.configuration.properties);
  expect(declared.map(([name, schema]) => [name, schema.type, schema.default])).toEqual(
    settings.map(([name, value]) => [`tsDelegates.${name}`, typeof value === "number" ? "integer" : "boolean", value]),
  );
});

test("the manual has every setting, with its default, and no other", () => {
  const rows = fs.readFileSync("docs/settings.md", "utf8").matchAll(/^\| `(\w+)` +\| `(\w+)` +\|/gm);
  expect([...rows].map(([, name, value]) => [name, JSON.parse(value)])).toEqual(settings);
});

test("the oldest VS Code that it accepts is the one whose API it is checked against", () => {
  expect(manifest.engines.vscode.slice(1)).toBe(root.devDependencies["@types/vscode"].slice(1));
});

test("each setting links to a page of the manual", () => {
  const { properties } = manifest.contributes.configuration;
  const unlinked = Object.entries(properties).filter(([, one]) => !one.markdownDescription.includes("openManual?"));
  expect(unlinked.map(([name]) => name)).toEqual([]);
});
