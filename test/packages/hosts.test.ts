// One set of fixtures, through a real tsserver, our language server in front of TypeScript 7, and the command.
import { afterAll, beforeAll, expect, test } from "vitest";
import type ts from "typescript";
import { locate, Server, WITH_PLUGIN } from "../../scripts/tsserver";
import { run } from "../cli/run";
import { Editor } from "../lsp/editor";
import { calling, type Files, Folder } from "../hosts/folder";

/** `show` is given the module and name of what is called at the cursor. */
const FIXTURES: { name: string; files: Files; show: string[]; options: string[] }[] = [
  {
    name: "a rest, across modules",
    files: calling("product({ $0 });"),
    show: ["product.js", "product"],
    options: ["price", "title", 'category?: string = "General"'],
  },
  {
    name: "a parent constructor in CommonJS, with a pinned key and a new default",
    files: {
      "widgets.cjs": `
        class Widget { constructor({ id, kind, size = 1 } = {}) {} }
        exports.Button = class Button extends Widget {
          constructor(options) { super({ size: 2, ...options, kind: "button" }); }
        };`,
      "main.cjs": 'const { Button } = require("./widgets.cjs");\nnew Button({ $0 });',
    },
    show: ["widgets.cjs", "Button"],
    options: ["id", "size?: number = 2"],
  },
  {
    name: "a package's source behind its types, under a tsconfig with paths",
    files: {
      "tsconfig.json": '{ "compilerOptions": { "module": "preserve", "paths": { "@/*": ["./src/*"] } } }',
      "node_modules/mail/package.json": '{ "name": "mail", "main": "index.js", "types": "index.d.ts" }',
      "node_modules/mail/index.js": "exports.send = function (options) { return options.retries ?? 3; };",
      "node_modules/mail/index.d.ts": "export function send(options: { retries?: number }): number;",
      "src/post.ts": 'import { send } from "mail";\nexport function post({ to, ...rest }: any) { send(rest); }',
      "src/main.ts": 'import { post } from "@/post";\npost({ $0 });',
    },
    show: ["src/post.ts", "post"],
    options: ["to", "retries?: number = 3"],
  },
  {
    name: "a component",
    files: {
      "card.jsx": `
        function Box({ gap = 4 }) { return null; }
        export const Card = ({ title, ...props }) => <Box {...props} />;`,
      "main.jsx": 'import { Card } from "./card.jsx";\nexport default <Card $0 />;',
    },
    show: ["card.jsx", "Card"],
    options: ["title", "gap?: number = 4"],
  },
  {
    name: "a target that only a global declaration describes",
    files: {
      "jsconfig.json": '{ "typeAcquisition": { "enable": false } }',
      "types/native.d.ts": "declare function native(options: Partial<{ depth: number }>): void;",
      "wrap.js": "export function wrap(options) { native(options); }",
      "main.js": 'import { wrap } from "./wrap.js";\nwrap({ $0 });',
    },
    show: ["wrap.js", "wrap"],
    options: ["depth?: number"],
  },
];

let server: Server;
beforeAll(async () => void (server = await Server.start(WITH_PLUGIN)));
afterAll(() => server.stop());

async function fromPlugin(folder: Folder) {
  const { name, offset } = folder.cursor;
  const place = locate(folder.at(name), folder.read(name), offset);
  await server.request("updateOpen", { openFiles: [{ file: place.file, projectRootPath: folder.path }] });
  const list = await server.completions(place);
  const entryNames = list?.entries.filter(({ source }) => source === "ts-delegates");
  const details = await server.request<ts.CompletionEntryDetails[]>("completionEntryDetails", { ...place, entryNames });
  await server.request("updateOpen", { closedFiles: [place.file] });
  return details?.map(({ displayParts }) => displayParts[0].text);
}

function fromCommand(folder: Folder, args: string[]) {
  const { stdout } = run(folder, "show", ...args);
  return [...stdout.matchAll(/^ {2}(\S.*?) +\S+:\d+$/gm)].map(([, label]) => label);
}

test.each(FIXTURES)("$name", async ({ files, show, options }) => {
  const folder = new Folder(files);
  expect({
    plugin: await fromPlugin(folder),
    server: await (await Editor.withTypeScript7(files)).options(),
    command: fromCommand(folder, show),
  }).toEqual({ plugin: options, server: options, command: options });
});
