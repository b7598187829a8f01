// Components under React's real types.
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { installPackages } from "../../scripts/install";
import { edited } from "../edits/support";

const folder = installPackages({ "@types/react": "18.3.12" });
const TYPES = Object.fromEntries(
  ["@types/react/index.d.ts", "@types/react/global.d.ts", "@types/prop-types/index.d.ts", "csstype/index.d.ts"].map(
    (name) => [`node_modules/${name}`, fs.readFileSync(path.join(folder, "node_modules", name), "utf8")],
  ),
);
const OPTIONS = { compilerOptions: { strict: true, skipLibCheck: true, jsx: ts.JsxEmit.React, esModuleInterop: true } };
const BUTTON = `import React from "react";
interface ButtonProps extends React.ComponentProps<"button"> {
  size?: "s" | "m";
}
const Button = ({ size = "m", ...rest }: ButtonProps) => <button className={size} {...rest} />;
// edit
`;

const after = (action: string, source: string) => edited(action, { ...TYPES, "main.tsx": BUTTON + source }, OPTIONS);

test("attributes of the element stay in the rest", () => {
  const source = "export const Save = ({ ...$0rest }: ButtonProps) => <Button {...rest}>Save</Button>;";
  expect(after("expand", source)).toMatchInlineSnapshot(
    `
    "export const Save = ({ size = "m", ...rest }: ButtonProps) => (
      <Button size={size} {...rest}>
        Save
      </Button>
    );"
  `,
  );
});

test("declare widens the type argument of a component", () => {
  const source =
    'export const Save: React.FC<{ busy: boolean }> = ({ busy, ...$0rest }) => <Button {...rest} type="submit" />;';
  expect(after("declare", source)).toMatchInlineSnapshot(
    `
    "export const Save: React.FC<{ busy: boolean } & Omit<Parameters<typeof Button>[0], "key" | "type">> = ({
      busy,
      ...rest
    }) => <Button {...rest} type="submit" />;"
  `,
  );
});

test("declare refers to a host element", () => {
  const source =
    "export const Field = React.forwardRef<HTMLInputElement, { label: string }>(({ label, ...$0rest }, ref) => <input {...rest} ref={ref} />);";
  expect(after("declare", source)).toMatchInlineSnapshot(
    `"export const Field = React.forwardRef<HTMLInputElement, { label: string } & Omit<import("react").ComponentProps<"input">, "ref">>(({ label, ...rest }, ref) => <input {...rest} ref={ref} />);"`,
  );
});

test("a component in memo gets a type of its own", () => {
  const source = "export const Save = React.memo(({ busy, ...$0rest }: { busy: boolean }) => <Button {...rest} />);";
  expect(after("expand", source)).toMatchInlineSnapshot(
    `
    "export const Save = React.memo(
      ({ busy, size = "m", ...rest }: { busy: boolean; size?: "s" | "m" }) => (
        <Button size={size} {...rest} />
      ),
    );"
  `,
  );
});
