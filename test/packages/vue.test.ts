import path from "node:path";
import type ts from "typescript";
import { describe, expect, test } from "vitest";
import { beside, OURS, VUE } from "./neighbours";

const SHOP = `function page({ title, category = "General" }) { return [title, category]; }
export function product({ price, ...rest }) { return [price, page(rest)]; }`;

/** `label` stands on line 7 and `big` on line 8; the code is line 9. */
const component = (opening: string, code: string) => `<template>
  <p>{{ big({ size: 1 }) }}</p>
</template>

${opening}
import { product } from "./shop.js";
const label = ({ size = 3, ...others }: any) => size + globalThis.lost(others);
const big = (options: any) => label(options);
${code}
</script>
`;

describe.each([
  [OURS, VUE],
  [VUE, OURS],
])("with %s loaded before %s", (...plugins) => {
  test.each(["<script setup>", '<script setup lang="ts">', "<script>"])(
    "%s is served at its own offsets",
    async (opening) => {
      const source = (code: string) => {
        const text = component(opening, opening === "<script>" ? `${code} export default {};` : code);
        return opening.includes("ts") ? text : text.replaceAll(": any", "");
      };
      const project = await beside(plugins, { "shop.js": SHOP, "App.vue": source("") });
      await project.server.request("configure", { preferences: { displayPartsForJSDoc: true } });
      const file = path.join(project.root, "App.vue").replaceAll("\\", "/");
      const read = { file, start: { line: 7, offset: 18 }, end: { line: 7, offset: 22 } };

      await project.open("App.vue", source("product({ $0 });"));
      expect(await project.options()).toEqual(["price", "title", "category"]);
      const help = await project.ask<ts.server.protocol.SignatureHelpItems>("signatureHelp");
      expect(help?.items[0].parameters.map(({ name }) => name)).toEqual([
        "price",
        "title",
        'category?: string = "General"',
      ]);
      expect(help?.applicableSpan.start).toEqual({ line: 9, offset: 9 });

      await project.open("App.vue", source("big({ 'si$0' });"));
      const [entry] = await project.entries();
      expect(entry).toMatchObject({
        name: "size",
        replacementSpan: { start: { line: 9, offset: 8 }, end: { line: 9, offset: 10 } },
      });
      const details = await project.ask("completionEntryDetails", { entryNames: [{ name: "size", source: OURS }] });
      expect(JSON.stringify(details)).toContain(`"target":{"file":${JSON.stringify(file)},"start":{"line":7,`);

      await project.open("App.vue", source("big({ si$0ze: 2 });"));
      const definition = await project.ask<ts.server.protocol.DefinitionInfoAndBoundSpan>("definitionAndBoundSpan");
      expect(definition?.definitions[0]).toMatchObject(read);
      expect(definition?.textSpan.start).toEqual({ line: 9, offset: 7 });
      expect(await project.ask("quickinfo")).toMatchObject({
        displayString: "(option) size?: number = 3",
        start: { line: 9, offset: 7 },
      });
      const hover = JSON.stringify(await project.ask("quickinfo", { offset: 2 }));
      expect(hover).toContain('"App.vue:7"');
      expect(hover).not.toContain("__VLS_");
      expect(hover.match(/"line":\d+/g)?.filter((line) => !/:[789]$/.test(line))).toEqual([]);

      // The template is Vue's own, and so are diagnostics.
      const inTemplate = await project.ask("signatureHelp", { line: 2, offset: 15 });
      expect(JSON.stringify(inTemplate ?? "")).not.toContain("size?");
      expect(await project.codes()).toEqual([]);
      expect(project.log().filter((line) => line.includes("failed"))).toEqual([]);
    },
  );

  test("a generated type is not shown", async () => {
    const text = `<script setup lang="ts">
const props = defineProps<{ gap: number }>();
const inner = ({ all = props, ...more }) => [all, more.wrap];
const outer = (options: any) => inner(options);
outer({ $0 });
</script>`;
    const project = await beside(plugins, { "App.vue": text });
    await project.open("App.vue");
    expect(await project.options()).toContain("wrap");
    const answers = [await project.ask("signatureHelp"), await project.ask("quickinfo", { offset: 2 })];
    const entryNames = ["all", "wrap"].map((name) => ({ name, source: OURS }));
    expect(JSON.stringify([answers, await project.ask("completionEntryDetails", { entryNames })])).not.toContain(
      "__VLS_",
    );
  });
});
