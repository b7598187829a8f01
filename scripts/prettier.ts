// The entry of dist/prettier.js: the parts of Prettier that format JavaScript and TypeScript.
import * as babel from "prettier/plugins/babel";
import * as estree from "prettier/plugins/estree";
import * as standalone from "prettier/standalone";

/** `undefined` for a text that does not parse. The build makes every promise settle at once; see settled.ts. */
export function format(text: string, options: object): string | undefined {
  let result: string | undefined;
  standalone.format(text, { ...options, plugins: [babel, estree] }).then(
    (formatted) => (result = formatted),
    () => undefined,
  );
  return result;
}
