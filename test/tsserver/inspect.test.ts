import path from "node:path";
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
