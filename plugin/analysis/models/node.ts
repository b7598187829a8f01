// Node's own modules, and the packages that stand in for one of their functions.
import { isBuiltin } from "node:module";
import { ts } from "../../source/typescript";
import { each, external, HIDDEN, MISSING, primitive, union, UNKNOWN } from "../evaluator/domain/atoms";
import type { Run } from "../evaluator/domain/run";
import type { Value } from "../evaluator/domain/values";
import type { Row } from "../evaluator/interpret/calls/calls";
import { importModule } from "../evaluator/interpret/modules/modules";
import { defineOwn, get } from "../evaluator/interpret/objects/properties";
import * as pointsTo from "../points-to/rows";
import { inherits } from "./compilers";
import { type Model, under } from "./model";
import { argument, assign, first, sourceOf } from "./objects";

/** The key that `Symbol.for` gives for `promisify.custom`. */
const CUSTOM = `${HIDDEN}for nodejs.util.promisify.custom`;

const promisify: Row = (run, call) =>
  each(argument(call, 0), (atom) => {
    const choose = (): Value =>
      each(run.force([atom]), (original) => {
        const custom = original.kind === "object" ? get(run, [original], CUSTOM, call) : MISSING;
        const forms = custom.filter(({ kind }) => kind === "object" || kind === "deferred");
        return forms.length === custom.length ? forms : union(forms, [original]);
      });
    return atom.kind === "deferred" && !atom.value && !atom.carries ? [run.defer(call.node, atom, choose)] : choose();
  });

/** The function's result goes to the callback, which is not followed. */
const callbackify: Row = (_, call) => union(argument(call, 0), UNKNOWN);

const UTIL: Record<string, Row> = { inherits, _extend: assign, deprecate: first, callbackify, promisify };

/** It is an object, and not just a name, because `promisify.custom` is a value. */
function util(run: Run): Value {
  const module = run.object();
  const promisifier = run.native((call) => run.call(external("module:util.promisify"), call));
  module.hasUnknownKeys = true;
  for (const name of Object.keys(UTIL)) defineOwn(run, module, name, external(`module:util.${name}`));
  defineOwn(run, promisifier, "custom", primitive(CUSTOM));
  defineOwn(run, module, "promisify", [promisifier]);
  defineOwn(run, module, "default", [module]);
  return [module];
}

/** `require` under another name, or as `createRequire` makes it. */
const load: Row = (run, call) => {
  const specifier = sourceOf(call, 0);
  return specifier && ts.isStringLiteralLike(specifier) ? importModule(run, specifier, "require") : UNKNOWN;
};

const inheritsPointsTo: pointsTo.Row = (solver, call) => {
  const { node } = call;
  const [child, parent] = [pointsTo.at(call, 0), pointsTo.at(call, 1)];
  const prototypeOf = (owner: typeof child): typeof child => solver.load(owner, "prototype", node);
  solver.copy(prototypeOf(parent), prototypeOf(child), node, { except: new Set(["constructor"]) });
  solver.store(child, "super_", parent, node);
};

export const NODE: Model = {
  rows: { ...under("module:util", UTIL), require: load, "module:module.createRequire": () => external("require") },
  nameOf(specifier) {
    if (/^object[-.]assign$/.test(specifier)) return "Object.assign";
    if (specifier === "es-define-property") return "Object.defineProperty";
    if (specifier === "inherits") return "module:util.inherits";
    return isBuiltin(specifier) ? `module:${specifier.replace(/^node:/, "")}` : undefined;
  },
  imported: (run, _, name) => (name === "module:util" ? util(run) : external(name)),
  pointsTo: {
    rows: [
      ["module:util._extend", pointsTo.assign],
      ["module:util.deprecate", pointsTo.first],
      ["module:util.inherits", inheritsPointsTo],
    ],
    opaque: ["module:util.promisify", "module:util.callbackify", "module:module.createRequire", "require"],
  },
};
