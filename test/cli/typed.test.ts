// `show` and `docs` in typed code.
import { expect, test } from "vitest";
import { Folder } from "../hosts/folder";
import { run } from "./run";

const folder = () =>
  new Folder({
    "tsconfig.json": JSON.stringify({ compilerOptions: { strict: true, jsx: "preserve" } }),
    "jsx.d.ts": `interface InputHTMLAttributes { accept?: string; type?: string; value?: string }
      interface Attributes { key?: string }
      interface RefAttributes extends Attributes { ref?: unknown }
      declare namespace JSX { interface Element {} interface IntrinsicElements { input: InputHTMLAttributes } }`,
    "field.tsx": `const SIZES = ["s", "m"] as const;
type Props = InputHTMLAttributes & RefAttributes & { size?: (typeof SIZES)[number]; onPick?: { hack(value: string): void }["hack"] };
export function Field({ size = "m", onPick, ...rest }: Props) { return <input type="text" {...rest} />; }`,
  });

test.each([
  ["show", "field.tsx", "Field"],
  ["docs", "field.tsx"],
])("%s prints resolved types, and folds a host element's attributes", (...args) => {
  const project = folder();
  const below = (...flags: string[]) => run(project, ...args, ...flags).stdout.replace(/^.*Field\(.*$/m, "");
  const folded = below();
  for (const label of ['size?: "s" | "m" = "m"', "onPick?: (value: string) => void", 'type?: string = "text"'])
    expect(folded).toContain(label);
  expect(folded).toContain("And 4 attributes of a host element.");
  expect(folded).not.toContain("accept");
  expect(below("--all")).toContain("accept?: string");
  expect(below("--all")).not.toContain("And 4");
  expect(below("--json")).toContain('"accept"');
});
