// Keys that end as the attributes of a host element.
import { expect, test } from "vitest";
import { edited, reasonAgainst } from "./support";

const FIELD = `function Field(props) { const { size = 1, value } = props; return <input {...props} />; }\n// edit\n`;

test("they get names, but no default that the element would show", () => {
  const source = `${FIELD}const Big = ({ label, ...$0rest }) => <Field {...rest} />;`;
  expect(edited("expand", { "main.jsx": source })).toBe(
    "const Big = ({ label, size, ...rest }) => <Field size={size} {...rest} />;",
  );
});

test("nor does one that reaches the element on its own", () => {
  const source = `import pick from "lodash/pick";
function Field(props) { const { size = 1 } = props; return <p {...pick(props, ["size"])} />; }
// edit
const Big = ({ label, ...$0rest }) => <Field {...rest} />;`;
  expect(edited("expand", { "main.jsx": source })).not.toContain("size = 1");
});

test("a default that the element shows is not collapsed", () => {
  const source = `${FIELD}const Big = ({ $0size = 1, ...rest }) => <Field size={size} {...rest} />;`;
  expect(reasonAgainst("collapse", { "main.jsx": source })).toBe(
    "The default of 'size' is not sure to be the same in Field.",
  );
});
