import path from "node:path";
import type ts from "typescript";
import { expect, test } from "vitest";
import { INSPECT, type InspectResponse } from "../../plugin/tsserver/inspect";
import { FILES, jsconfig } from "./example";
import { workspace } from "./workspace";

test("our own request gives the project's settings, the call at a position, and each problem once", async () => {
  const project = await workspace({
    ...FILES,
    "jsconfig.json": jsconfig({ name: "ts-delegates", hover: 0, maxOptions: 3 }),
  });
  const inspect = (name: string, position?: number) =>
    project.server.request<InspectResponse>(INSPECT, { file: path.join(project.root, name), position });
  await project.open("main.js");

  expect(await inspect("main.js")).toEqual({
    inspection: { typescript: expect.stringMatching(/^6\./), settings: expect.objectContaining({ maxOptions: 3 }) },
    problems: [expect.stringContaining('Setting "hover" must be true or false')],
  });
  const { inspection, problems } = (await inspect("main.js", FILES["main.js"].indexOf("$0")))!;
  expect(problems).toEqual([]);
  expect(inspection?.call?.listings?.[0].origins.map(({ rows }) => rows.length)).toEqual([1, 2]);
  expect((await inspect("main.js", 0))?.inspection?.call).toBeNull();
  expect(await inspect("not open.js")).toEqual({ problems: [] });
});

test("our own request checks the new name of a rename", async () => {
  const text = "const box = (o) => o.size + o.gap; const card = (o) => box(o); card({ size: 1 });";
  const project = await workspace({ "main.mjs": text });
  await project.open("main.mjs");
  const file = path.join(project.root, "main.mjs");
  const check = async (position: number, to?: string) =>
    (await project.server.request<InspectResponse>(INSPECT, { file, rename: { position, to } }))?.inspection?.rename;
  const start = text.lastIndexOf("size");

  expect(await check(start + 1)).toEqual({ start, end: start + 4 });
  expect(await check(start, "width")).toEqual({ start, end: start + 4 });
  expect(await check(start, "gap")).toEqual({ refusal: expect.stringContaining("in use, at main.mjs:1") });
  expect(await check(start, "data-size")).toEqual({ refusal: expect.stringContaining("not an identifier") });
  expect(await check(text.indexOf("card"), "box")).toBeUndefined();

  // The next request takes over the outcome, but not a refusal of the name, and not after an edit.
  await project.server.request("configure", { preferences: { providePrefixAndSuffixTextForRename: true } });
  const rename = () =>
    project.server.request<ts.server.protocol.RenameResponseBody>("rename", { file, line: 1, offset: start + 1 });
  for (const to of [undefined, "width", "gap"]) {
    await check(start, to);
    expect((await rename())?.locs[0].locs).toHaveLength(2);
  }
  await check(start);
  await project.open("main.mjs", `${text} card(JSON.parse(""));`);
  expect((await rename())?.info.canRename).toBe(false);
});
