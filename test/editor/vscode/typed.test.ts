// A wrapper of a real Radix component under `strict`, with the extension off and on: nothing may be lost.
import { expect, test } from "vitest";
import { installPackages } from "../../../scripts/install";
import { PICTURE_SETTINGS, useWindow } from "./suite";

const POPOVER = `import * as Popover from "@radix-ui/react-popover";
import type { ComponentProps } from "react";

export function PopoverContent({ align = "start", ...props }: ComponentProps<typeof Popover.Content>) {
  return <Popover.Content data-slot="content" align={align} {...props} />;
}
`;

const MAIN = `import { PopoverContent } from "./popover";${"\n".repeat(11)}
export const written = <PopoverContent side="top" onClick={() => {}} onEscapeKeyDown={() => {}} />;

export const empty = <PopoverContent  />;
`;

const PACKAGES = {
  "@radix-ui/react-popover": "1.1.15",
  "@types/react": "19.1.8",
  react: "19.1.0",
  "react-dom": "19.1.0",
};
const OPTIONS = { strict: true, jsx: "react-jsx", module: "preserve", skipLibCheck: true };

const window = useWindow(() => ({
  files: { "popover.tsx": POPOVER, "main.tsx": MAIN, "tsconfig.json": JSON.stringify({ compilerOptions: OPTIONS }) },
  links: { node_modules: `${installPackages(PACKAGES)}/node_modules` },
  settings: { ...PICTURE_SETTINGS, "tsDelegates.enable": false },
}));

const KEYS = ["side", "onClick", "onEscapeKeyDown"];
const stock = { hovers: new Map<string, string>(), rows: [] as string[], details: "" };
const nameOf = (row: string) => row.split(" ")[0];

/** The rows that are left after typing some letters, and the details of the first. */
async function completing(check: (rows: string[], details: string) => void) {
  await window().goTo("main.tsx", "empty = <PopoverContent ");
  await window().type("side");
  await window().askDetails(check);
}

async function undo() {
  await window().press("Escape", ...Array("side".length).fill("Backspace"));
}

test("Radix with the extension off", async () => {
  for (const key of KEYS) {
    await window().goTo("main.tsx", ` ${key}`);
    await window().askHover((text) => {
      expect(text).toMatch(new RegExp(`^\\(property\\) .*${key}\\?: `));
      stock.hovers.set(key, text);
    });
  }
  await completing((rows, details) => {
    expect(details).toContain('"bottom"');
    Object.assign(stock, { rows, details });
  });
  await window().screenshot("Radix details, off");
  await undo();
  expect(stock.hovers.get("side")).not.toContain("From");
});

test("Radix with the extension on: hover says the same, and adds the default and the origin", async () => {
  await window().command("ts-delegates: Turn On or Off");
  for (const key of KEYS.toReversed()) {
    await window().goTo("main.tsx", ` ${key}`);
    await window().askHover((text) => {
      expect(text.replace(' = "bottom"', "")).toContain(stock.hovers.get(key));
      if (key !== "onClick") expect(text).toMatch(/From PopoverContent →( [A-Za-z…]+ →)* [A-Za-z]+$/);
      if (key === "side") expect(text).toContain('| undefined = "bottom"');
    });
  }
  await window().picture("typed", ".view-line > span:has-text('written')", ".monaco-hover:visible");
});

test("Radix with the extension on: completion keeps every row and its details", async () => {
  await completing((rows, details) => {
    expect(rows[0]).toMatch(/^side\? = "bottom"/);
    expect(rows.map(nameOf).sort()).toEqual(stock.rows.map(nameOf).sort());
    expect(details).toContain(`${stock.details} = "bottom"`);
  });
  await window().screenshot("Radix details, on");
  await undo();
  // The keys that the other element gives come first.
  await window().askCompletions((rows) =>
    expect(rows.slice(0, 4).map(nameOf).sort()).toEqual(["align?", "onClick?", "onEscapeKeyDown?", "side?"]),
  );
});

test("Radix with the extension on: the popup has resolved types, and counts what it leaves out", async () => {
  await window().askSignature(({ label }) =>
    expect(label).toMatch(/align\?: ("\w+"( \| )?){3} = "start".*… \d{3} more \}\): .*Element$/),
  );
});
