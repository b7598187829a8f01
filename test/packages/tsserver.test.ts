// The plugin in each version of tsserver, and beside another plugin.
import path from "node:path";
import { expect, test } from "vitest";
import { installPackages, installTypeScript } from "../../scripts/install";
import { ROOT } from "../../scripts/tsserver";
import { expectEverythingOnce, FILES, jsconfig } from "../tsserver/example";
import { workspace } from "../tsserver/workspace";

test.each(["5.0.4", "5.9.3", "6.0.3"])("TypeScript %s answers, also after a reload", async (version) => {
  const project = await workspace(
    { ...FILES, "jsconfig.json": jsconfig() },
    { typescript: installTypeScript(version) },
  );
  await project.open("main.js");
  await expectEverythingOnce(project);
  expect(project.log()).toEqual([expect.stringContaining(`with TypeScript ${version}`)]);
  expect(await project.server.request("getSupportedCodeFixes", undefined as never)).toContain("77001");
  const [warning] = (await project.diagnostics()).filter(({ code }) => code === 77001);
  expect(warning).toMatchObject({
    category: "warning",
    relatedInformation: [{ span: { file: expect.stringMatching(/page\.js$/), start: { line: 1, offset: 31 } } }],
  });

  await project.open("checked.ts", `function f(o: { title?: 1 }) { o.title; }\nf({ titel$0: 1 });`);
  expect((await project.diagnostics()).map(({ code }) => code)).toEqual([expect.toBeOneOf([2345, 2561])]);

  // The second checker rests on the host's internals.
  const declare = async (bag: string) => {
    const wrapper = "export function product({ price, ...$0rest }: { price: number }) { page(rest); }";
    await project.open(
      "edited.ts",
      `function page(o: { title?: string }) {}\n${wrapper}\nconst bag = ${bag}; product(bag);`,
    );
    return project.ask("getEditsForRefactor", { refactor: "ts-delegates", action: "declare" });
  };
  expect(await declare("{ price: 1 }")).toMatchObject({ edits: [{}] });
  expect(await declare("{ price: 1, title: 2 }")).toMatchObject({ edits: [] });

  await project.reload("jsconfig.json", jsconfig({ name: "ts-delegates" }));
  await project.open("main.js");
  await expectEverythingOnce(project);
  await project.configure({ hintRest: false });
  expect(await project.codes()).toEqual([77001]);
});

test.each([
  ["ts-delegates", "styled"],
  ["styled", "ts-delegates"],
])("%s before %s: both answer, once", async (...names) => {
  const installed = installPackages({ "@styled/typescript-styled-plugin": "1.0.1" });
  const styled = path.join(installed, "node_modules/@styled/typescript-styled-plugin");
  const plugins = Object.fromEntries(names.map((name) => [name, name === "styled" ? styled : ROOT]));
  const project = await workspace(FILES, { plugins });
  await project.open("main.js", `${FILES["main.js"]}css\`colr: red;\`;`);
  await expectEverythingOnce(project);
  expect((await project.diagnostics()).filter(({ source }) => source === "ts-styled-plugin")).toHaveLength(1);
  await project.open("main.js", `${FILES["main.js"].replace("$0", "")}css\`col$0\`;`);
  expect((await project.entries()).filter(({ name }) => name === "color")).toHaveLength(1);
});
