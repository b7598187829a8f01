import { optionsTable } from "../support/table";

const tagged = (tag: string) =>
  `function pad({ top }) {}\n/** ${tag} */ function row({ id, ...rest }) { hidden(rest); pad(rest); } row({ $0 });`;

optionsTable({
  "a target replaces what is inferred": [tagged("@delegates box"), "gap=4 id wrap"],
  "a link, and only": [tagged("@delegates {@link box} only gap"), "gap=4 id"],
  but: [tagged("@delegates box but gap"), "id wrap"],
  repeated: [tagged("@delegates box\n@delegates pad"), "gap=4 id top wrap"],
  "a target that does not exist replaces nothing": [tagged("@delegates nowhere"), "id top"],
  "a dotted path": [`const ui = { box }; ${tagged("@delegates ui.box")}`, "gap=4 id wrap"],
  via: [
    `/** @delegates box via first */ function row(first, second) { hidden(first, second); } row({ $0 }, {});`,
    "gap=4 wrap",
  ],
  "the parent of a class": [
    `class A { constructor(o) { box(o); } }\n/** @delegates */ class B extends A { constructor(o) { super(hidden(o)); } } new B({ $0 });`,
    "gap=4 wrap",
  ],
});
