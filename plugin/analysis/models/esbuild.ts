// The helpers that esbuild writes out in a file.
import { boolean, each, NOTHING, objectsIn, UNDEFINED, UNKNOWN } from "../evaluator/domain/atoms";
import type { Value } from "../evaluator/domain/values";
import { ignoringOthers } from "../evaluator/interpret/calls/accounting";
import type { Row } from "../evaluator/interpret/calls/calls";
import { ownKeys } from "../evaluator/interpret/objects/copies";
import { defineOwn, get, setEntries } from "../evaluator/interpret/objects/properties";
import { awaiter, helpers, interop, reexport, setPrivate } from "./compilers";
import { mapGet } from "./maps";
import { type Model } from "./model";
import { argument, assign, first, omit, setProperty } from "./objects";

const exportGetters: Row = (run, call) => {
  for (const target of objectsIn(argument(call, 0))) {
    for (const table of objectsIn(argument(call, 1))) {
      for (const key of ownKeys(table))
        setEntries(run, target, key, [{ kind: "accessor", get: get(run, [table], key, call), node: call.node }]);
    }
  }
  return UNDEFINED;
};

/** A wrapper runs a module's body on first use. */
function lazyModule(commonJs: boolean): Row {
  return (run, call) => {
    const wrapped = argument(call, 0);
    let exports: Value | undefined;
    const load = (): Value => {
      if (exports) return exports;
      const [module, own] = [run.object(), run.object()];
      defineOwn(run, module, "exports", (exports = [own]));
      const body = each(objectsIn(wrapped), (table) =>
        table.code ? [table] : get(run, [table], ownKeys(table)[0] ?? "", call),
      );
      run.call(body, { receiver: UNKNOWN, items: [exports, [module]], node: call.node, frame: call.frame, now: true });
      return (exports = get(run, [module], "exports", call));
    };
    return [
      run.native(({ node }) =>
        commonJs
          ? [run.defer(node, { foreign: false, runs: false }, load)]
          : run.heap.aside(() => run.within(call.frame, load)),
      ),
    ];
  };
}

const reexportTwice: Row = (_, call) => {
  reexport(call.items[2] ?? NOTHING, argument(call, 1));
  return reexport(argument(call, 0), argument(call, 1));
};

const toCommonJs: Row = (run, call) => {
  for (const object of objectsIn(argument(call, 0))) defineOwn(run, object, "__esModule", boolean(true));
  return argument(call, 0);
};

const { rows, shapes } = helpers("module:esbuild", {
  __spreadValues: [assign, /__hasOwnProp.*__defNormalProp/],
  __spreadProps: [assign, /__defProps.*__getOwnPropDescs/],
  __objRest: [omit, /__hasOwnProp.*\.indexOf\(\w+\)<0/],
  __publicField: [setProperty, /__defNormalProp/],
  __privateGet: [(run, call) => mapGet(run, argument(call, 1), argument(call, 0), call), /readfromprivatefield/],
  __privateSet: [setPrivate, /writetoprivatefield/],
  __privateAdd: [setPrivate, /Cannotaddthesameprivatemember/],
  __privateMethod: [ignoringOthers((_, call) => argument(call, 2)), /accessprivatemethod/],
  __async: [
    awaiter(2),
    /newPromise\(.*\.throw\(.*\.apply\(/,
    /^\(\w+,\w+,\w+\)=>(\{return)?newPromise\(.*\.throw\(.*\(\w+=\w+\.apply\(\w+,\w+\)\)\.next\(\)/,
  ],
  __name: [first, /__defProp\w*\(\w+,.name.,/],
  __export: [
    exportGetters,
    /\{get:\w+\[\w+\],enumerable:/,
    /^\((\w+),(\w+)\)=>\{for\(var(\w+)in\2\)\w+\(\1,\3,\{get:\2\[\3\],enumerable:!0\}\);?\}$/,
  ],
  __reExport: [reexportTwice, /__copyProps.*default|__getOwnPropNames.*__defProp/],
  __toCommonJS: [
    toCommonJs,
    /__esModule|__markAsModule/,
    /^\(?(\w+)\)?=>\w+\(\w+\(\{\},"__esModule",\{value:!0\}\),\1\)$/,
  ],
  __toESM: [
    interop(true),
    /\.__esModule.*default|default.*\.__esModule/,
    /^\(\w+,\w+,\w+\)=>\(\w+=\w+!=null\?.*\.__esModule\?\w+\(\w+,"default",/,
  ],
  __commonJS: [
    lazyModule(true),
    /=\{exports:\{\}\}/,
    /^\(\w+,\w+\)=>\(\)=>[^;]*\(\(\w+=\{exports:\{\}\}\)\.exports,\w+\)/,
  ],
  __esm: [lazyModule(false), /\w+&&\(\w+=.*\(\w+=0\)\)/, /^\((\w+),(\w+)(,\w+)?\)=>\(\)=>.*\1&&\(\2=\1\(\1=0\)\),\2/],
});

export const ESBUILD: Model = {
  rows,
  // They are always written out, and the solver reads their source.
  pointsTo: { opaque: ["module:esbuild."] },
  shapes: [...shapes, { row: "require", name: "__require", text: /typeofrequire.*Dynamicrequireof/ }],
};
