import { expect, test } from "vitest";
import { beside, OURS, SVELTE } from "./neighbours";

const FILES = {
  "App.svelte": `<p>{sum}</p>\n\n<script>\nimport { total } from "./total.js";\nconst sum = total();\n</script>\n`,
  "main.js": `import App from "./App.svelte";\nconst row = (o) => App && o.gap;\nrow({ $0 });`,
  "total.js": "export function $0total() { return 1; }",
};

async function turnedOnLate(plugins: string[]) {
  const project = await beside(plugins, FILES);
  const turn = (enable: boolean) =>
    project.server.request("configurePlugin", {
      pluginName: SVELTE,
      configuration: { enable, assumeIsSvelteProject: true },
    });
  await turn(false);
  await project.open("total.js");
  await turn(true);
  const answers = [await project.ask("rename"), await project.ask("references")];
  await project.open("main.js");
  return { answers: JSON.stringify(answers).replaceAll(project.root, ""), options: await project.options() };
}

test("Svelte's plugin, turned on after loading, answers as it does alone, in either order", async () => {
  const { answers } = await turnedOnLate([SVELTE]);
  expect(answers).toContain('App.svelte","start":{"line":5,"offset":13}');
  expect(await turnedOnLate([SVELTE, OURS])).toEqual({ answers, options: ["gap"] });
  expect(await turnedOnLate([OURS, SVELTE])).toEqual({ answers, options: ["gap"] });
});
