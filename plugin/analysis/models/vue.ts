// Vue 3's `h`. A component's `props` are a schema, and any other key falls through to its root as an attribute.
import { boolean, each, isBag, objectsIn, UNKNOWN } from "../evaluator/domain/atoms";
import type { Run } from "../evaluator/domain/run";
import { type Call, Carries, type Entry, type Obj, type Value } from "../evaluator/domain/values";
import type { Row } from "../evaluator/interpret/calls/calls";
import { carriedBy } from "../evaluator/interpret/calls/carrying";
import { frameFor } from "../evaluator/interpret/calls/declarations";
import { copyOf, merge, ownKeys } from "../evaluator/interpret/objects/copies";
import { setEntries } from "../evaluator/interpret/objects/properties";
import { ownEntries } from "../evaluator/interpret/objects/reads";
import { majorVersion, type Model } from "./model";
import { argument, first } from "./objects";
import { Argument } from "./schemas/arguments";
import { parse } from "./schemas/parse";
import { ANY, type Field, type Schema, unite, UNREAD } from "./schemas/schema";
import { byItsType, frameOfMade, partlyModelled } from "./wrappers";

const TYPES = new Map(
  Object.entries({
    String: "string",
    Number: "number",
    Boolean: "boolean",
    Array: "unknown[]",
    Object: "object",
    Function: "Function",
    Date: "Date",
  }),
);

function typesOf(type: Argument): (string[] | undefined)[] {
  return (type.items ?? [type]).map(({ value: [only, other] }) => {
    const text = only?.kind === "external" && !other ? TYPES.get(only.name) : undefined;
    return text ? [text] : undefined;
  });
}

/** A prop is given as a type, a list of types, or `{ type, default, required }`. */
function propOf(prop: Argument): Schema {
  const { object } = prop;
  const isLong = !!object && !object.code && !object.list;
  if (isLong ? !prop.isWhole : prop.value.some(({ kind }) => kind === "unknown")) return UNREAD;
  const type = isLong ? prop.member("type") : prop;
  const listed = typesOf(type);
  const types = unite(listed);
  const isOptional = !isLong || prop.member("required").constant !== true;
  if (isLong && prop.keys.includes("default")) {
    const stated = prop.member("default");
    return { types, isOptional, fill: !type.items && types?.[0] === "Function" ? stated.literalFill : stated.fill };
  }
  const isFlag = isOptional && listed.flat().includes("boolean");
  return { types, isOptional, fill: isFlag ? { node: undefined, value: boolean(false), text: "false" } : undefined };
}

const camelCase = (name: string): string => name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());

/** The entries of `props` or `emits`, which may be a list of names. */
function fieldsOf(declared: Argument, schemaOf: (one: Argument) => Schema): [string, Field][] {
  if (!declared.object?.list) return [...(declared.shape(schemaOf).fields ?? [])];
  return (declared.items ?? []).flatMap(({ text, value: [atom] }): [string, Field][] => {
    const name = (atom?.kind === "primitive" && atom.node) || declared.call.node;
    return text === undefined ? [] : [[text, { name, schema: () => ANY }]];
  });
}

/** A component's own props take the place of its mixins', and those of the one that it extends. */
function propsOf(component: Argument, seen = new Set<Obj>()): [string, Field][] {
  const { object } = component;
  if (!object || seen.has(object)) return [];
  seen.add(object);
  const parents = [component.member("extends"), ...(component.member("mixins").items ?? [])];
  const handler = (event: string): string => camelCase(`on-${event}`);
  return [
    ...parents.flatMap((parent) => propsOf(parent, seen)),
    ...fieldsOf(component.member("props"), propOf).map(([key, field]): [string, Field] => [camelCase(key), field]),
    ...fieldsOf(component.member("emits"), () => ANY).map(([key, field]): [string, Field] => [handler(key), field]),
  ];
}

function renderOne(run: Run, component: Obj, input: Value, call: Call): void {
  const self = new Argument(run, call, [component]);
  const fields = new Map(propsOf(self).filter(([key]) => !/^(\$|(key|ref)$)/.test(key)));
  if (component.code && self.member("props").isMissing) {
    // A function that declares no props is given them all.
    const items = [[copyOf(run, input, call, new Set(["key", "ref"]))], UNKNOWN];
    run.escape(run.call([component], { ...call, receiver: UNKNOWN, items, written: undefined }), call.frame);
  }
  // A compiler gives the variable a long name of its own.
  const name = self.member("name").text ?? self.member("__name").text;
  const node = component.node ?? call.node;
  const frame = name ? frameFor(name, node, call.frame) : frameOfMade(node, "component", call.frame);
  const parsing = { run, node: call.node, frame, input, depth: 0 };
  run.escape(parse({ fields, keepsOthers: true }, input, parsing), call.frame);
}

/** The children and slots are left to unknown code. */
const createVNode: Row = (run, call) => {
  if (run.positional) return byItsType(run, call);
  const [type, props] = [argument(call, 0), argument(call, 1)];
  run.escape(
    type.filter((atom) => carriedBy([atom]) > Carries.Nothing),
    call.frame,
  );
  // Children may stand in place of the props.
  const isProps = (atom: Value[number]): boolean => atom.kind === "object" && !atom.list && !atom.code;
  const input = carriedBy(props) ? run.force(props).filter(isProps) : [];
  run.escape(
    props.filter((atom) => !input.includes(atom)),
    call.frame,
  );
  if (!input.length) return UNKNOWN;
  run.heap.branch(
    ...run.force(type).map((atom) => () => {
      if (atom.kind === "object" && !isBag(atom)) renderOne(run, atom, input, call);
      else run.escape(input, call.frame);
    }),
  );
  return UNKNOWN;
};

/** A function is the component's `setup`, and the options follow it. */
const defineComponent: Row = (run, call) =>
  each(run.force(argument(call, 0)), (atom) => {
    if (atom.kind !== "object" || !atom.code) return [atom];
    const component = Object.assign(copyOf(run, argument(call, 1), call), { node: call.node });
    setEntries(run, component, "setup", [{ kind: "written", value: [atom], frame: call.frame }]);
    return [component];
  });

/** Classes, styles and listeners are joined, so they give neither a default nor a pin. */
const mergeProps: Row = (run, call) => {
  const sources = [...call.items, ...(call.more ? [call.more] : [])].map((item) => run.force(item));
  const merged = run.object();
  for (const source of sources) merge(run, merged, source, call);
  for (const key of ownKeys(merged).filter((one) => /^(class$|style$|on[^a-z])/.test(one))) {
    const entries = objectsIn(sources.flat()).flatMap((source): readonly Entry[] => ownEntries(source, key));
    setEntries(
      run,
      merged,
      key,
      [...new Set(entries)].filter(({ kind }) => kind !== "unset"),
    );
  }
  return [merged];
};

const ROWS: Record<string, Row> = {
  h: createVNode,
  createVNode,
  createBlock: createVNode,
  createElementVNode: createVNode,
  createElementBlock: createVNode,
  createApp: createVNode,
  createSSRApp: createVNode,
  cloneVNode: (run, call) => run.call(UNKNOWN, { ...call, written: undefined }),
  defineComponent,
  markRaw: first,
  mergeProps,
};

export const VUE: Model = {
  rows: {},
  pointsTo: { opaque: true },
  nameOf: (specifier) => (/^(vue|@vue\/runtime-(core|dom))$/.test(specifier) ? `module:${specifier}` : undefined),
  imported(run, node) {
    // Vue 2 takes the props under a key of their own.
    const rows = majorVersion(run, node.text, node) === 2 ? [] : Object.entries(ROWS);
    const exports = rows.map(([name, row]): [string, Value] => [name, [run.native((call) => row(run, call))]]);
    return partlyModelled(run, node, Object.fromEntries(exports));
  },
};
