// The table of models. Everything else is followed through its own source.
import { perNode } from "../../source/memo";
import { declarationsOf } from "../../source/scopes";
import { ts, type TS } from "../../source/typescript";
import { external, UNKNOWN } from "../evaluator/domain/atoms";
import type { Models, Run } from "../evaluator/domain/run";
import type { Obj, Value } from "../evaluator/domain/values";
import { Table } from "../points-to/table";
import type { Row } from "../evaluator/interpret/calls/calls";
import { ARRAY_ROWS, LIST_METHODS } from "./arrays";
import { ASSERTIONS } from "./assertions";
import { BABEL } from "./babel";
import { CLONE_ROWS } from "./clones";
import { DELEGATES } from "./delegates";
import { EMOTION } from "./emotion";
import { EQUALITY } from "./equality";
import { ESBUILD } from "./esbuild";
import { EVENTS } from "./events";
import { FUNCTION_METHODS, FUNCTION_ROWS } from "./functions";
import { LANGUAGE_POINTS_TO } from "./language-points-to";
import { LOADERS } from "./loaders";
import { HOOKS } from "./hooks";
import { LODASH } from "./lodash";
import { MAP_ROWS } from "./maps";
import { MERGES } from "./merges";
import { type Model, under } from "./model";
import { MOBX } from "./mobx";
import { MUI } from "./mui";
import { NODE } from "./node";
import { NUMBER_ROWS } from "./numbers";
import { optionsOfNode } from "./node-options";
import { OBJECT_ROWS } from "./objects";
import { POLYGLOT } from "./polyglot";
import { PROMISE_METHODS, PROMISE_ROWS } from "./promises";
import { PROP_TYPES } from "./prop-types";
import { REACT } from "./react";
import { render, isComponent } from "./react-elements";
import { REDUX } from "./redux";
import { RESELECT } from "./reselect";
import { ROUTER } from "./router";
import { JOI } from "./schemas/joi";
import { VALIBOT } from "./schemas/valibot";
import { YUP } from "./schemas/yup";
import { ZOD } from "./schemas/zod";
import { rowShapedLike } from "./shapes";
import { STATICS } from "./statics";
import { STRING_METHODS } from "./strings";
import { STYLED_COMPONENTS } from "./styled-components";
import { SWC } from "./swc";
import { TYPESCRIPT } from "./typescript";
import { UNDERSCORE } from "./underscore";
import { VARIANTS } from "./variants";
import { VUE } from "./vue";

const LANGUAGE: Model = {
  rows: {
    ...OBJECT_ROWS,
    ...FUNCTION_ROWS,
    ...CLONE_ROWS,
    ...ARRAY_ROWS,
    ...MAP_ROWS,
    ...NUMBER_ROWS,
    ...PROMISE_ROWS,
    ...under("String.prototype", STRING_METHODS),
    ...under("Promise.prototype", PROMISE_METHODS),
    ...under("Function.prototype", FUNCTION_METHODS),
    ...under("Array.prototype", LIST_METHODS),
  },
  pointsTo: LANGUAGE_POINTS_TO,
};

const ALL: readonly Model[] = [
  LANGUAGE,
  NODE,
  EVENTS,
  TYPESCRIPT,
  BABEL,
  ESBUILD,
  SWC,
  LODASH,
  UNDERSCORE,
  DELEGATES,
  REACT,
  HOOKS,
  PROP_TYPES,
  STYLED_COMPONENTS,
  EMOTION,
  MUI,
  REDUX,
  RESELECT,
  ROUTER,
  POLYGLOT,
  EQUALITY,
  STATICS,
  MOBX,
  LOADERS,
  ASSERTIONS,
  MERGES,
  ZOD,
  VALIBOT,
  JOI,
  YUP,
  VARIANTS,
  VUE,
];

export const ROWS: ReadonlyMap<string, Row> = new Map(ALL.flatMap(({ rows }) => Object.entries(rows)));
const GLOBALS = new Map(ALL.flatMap(({ globals = {} }) => Object.entries(globals)));
const SHAPES = ALL.flatMap(({ shapes = [] }) => shapes);

const modelOf = (specifier: string): Model | undefined => ALL.find((model) => model.nameOf?.(specifier));

export const POINTS_TO_TABLE = new Table(
  ALL.map(({ pointsTo }) => pointsTo),
  GLOBALS,
  (specifier) => modelOf(specifier)?.nameOf?.(specifier),
);

export function rowOf(name: string): Row | undefined {
  return ROWS.get(name) ?? ROWS.get(name.replace(/^\w+/, (owner) => GLOBALS.get(owner) ?? owner));
}

const globalsDefinedIn = perNode((file: TS.SourceFile): string[] =>
  [...GLOBALS.keys()].filter(
    (name) =>
      new RegExp(`\\b(globalThis|window|global|self)\\.${name}\\s*=[^=]`).test(file.text) ||
      (!file.isDeclarationFile &&
        !ts.isExternalModule(file) &&
        !/\brequire\(/.test(file.text) &&
        declarationsOf(file).has(name)),
  ),
);

/** A library's global is the user's own where one of their scripts defines it. */
function globalNamed(run: Run, name: string): Value {
  if (!GLOBALS.has(name)) return external(name);
  const others = run.project.filesMatching(
    new RegExp(`\\.${name}\\s*=[^=]|(var|let|const|function|class)\\s+${name}\\b`),
  );
  const files = [run.home, ...others.flatMap((fileName) => run.file(fileName, true) ?? [])];
  const owner = files.find((file) => globalsDefinedIn(file).includes(name));
  return owner && run.project.file(owner.fileName) ? UNKNOWN : external(name);
}

export const MODELS: Models = {
  imported(run, node) {
    const model = modelOf(node.text);
    const name = model?.nameOf?.(node.text);
    return name === undefined ? undefined : (model?.imported?.(run, node, name) ?? external(name));
  },
  writtenOut: perNode((declaration: TS.Node) => {
    const row = rowShapedLike(declaration, SHAPES);
    return row === undefined ? undefined : external(row);
  }),
  global: globalNamed,
  render,
  isComponent,
  optionsOfExport: optionsOfNode,
};

/** The dotted name of the built-in method that a value has under a key. */
export function builtInName(value: Obj | "string", key: string): string | undefined {
  const kind =
    value === "string"
      ? "String"
      : value.list
        ? "Array"
        : value.code
          ? "Function"
          : value.promised
            ? "Promise"
            : value.instance
              ? "Emitter"
              : "Object";
  return [`${kind}.prototype.${key}`, `Object.prototype.${key}`].find((name) => ROWS.has(name));
}
