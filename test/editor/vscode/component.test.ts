import { expect, test } from "vitest";
import { installPackages } from "../../../scripts/install";
import { PICTURE_SETTINGS, useWindow } from "./suite";

const CARD = `import styled from "styled-components";

function Badge({ label, tone = "info", className }) {
  return <span className={\`\${className} \${tone}\`}>{label}</span>;
}

const Pill = styled(Badge)\`
  border-radius: \${({ $radius = 8 }) => $radius}px;
\`;

export const card = <Pill  />;
`;

const window = useWindow(() => ({
  files: { "card.jsx": CARD, "jsconfig.json": JSON.stringify({ compilerOptions: { jsx: "preserve" } }) },
  links: { node_modules: `${installPackages({ react: "19.1.0", "styled-components": "6.1.19" })}/node_modules` },
  settings: PICTURE_SETTINGS,
}));

test("a styled component offers the props of what it wraps, and those that its styles read", async () => {
  await window().goTo("card.jsx", "<Pill ");
  await window().askCompletions((rows) =>
    expect(rows.slice(0, 4)).toEqual(
      expect.arrayContaining(["label Badge", 'tone? = "info" Badge', expect.stringMatching(/^\$radius\? = 8/)]),
    ),
  );
  await window().picture("component", ".view-line > span", ".suggest-widget.visible");
});
