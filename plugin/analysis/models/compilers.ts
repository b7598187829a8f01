// The helpers that TypeScript, Babel and esbuild emit, whether imported or written out in the file.
import {
  boolean,
  each,
  external,
  NOTHING,
  objectsIn,
  orUnknown,
  primitive,
  UNDEFINED,
  union,
  UNKNOWN,
} from "../domain/atoms";
import type { Run } from "../domain/run";
import type { Call, Value } from "../domain/values";
import type { Row } from "../interpret/calls/calls";
import { inherit } from "../interpret/calls/classes";
import { typeOf } from "../interpret/expressions/operators";
import { promiseOf } from "../interpret/expressions/promises";
import { defaultOf } from "../interpret/modules/modules";
import { getComputed } from "../interpret/objects/computed";
import { ownKeys } from "../interpret/objects/copies";
import { concatenate, contentsOf, newList } from "../interpret/objects/lists";
import { defineOwn, get, setEntries } from "../interpret/objects/properties";
import { omit } from "./lodash";
import { mapGet, mapSet } from "./maps";
import {
  argument,
  assignInto,
  callFunction,
  changePrototype,
  construct,
  defineProperty,
  first,
  ignore,
  setProperty,
} from "./objects";

/** A compiled state machine is run a few times over, so that each state sees what the others left. */
const STATE_MACHINE_PASSES = 3;

export const inherits: Row = (run, call) => {
  for (const child of objectsIn(run.force(argument(call, 0)))) {
    inherit(run, child, argument(call, 1), call.node);
    defineOwn(run, child, "super_", argument(call, 1));
  }
  return UNDEFINED;
};

/** Wraps a module so that `.default` is its default export, without loading it yet. */
function interop(keepsNames: boolean): Row {
  return (run, call) =>
    each(argument(call, 0), (module) => {
      if (module.kind !== "deferred") return [module];
      const wrap = (): Value => {
        const exports = run.force([module]);
        const wrapper = run.object();
        defineOwn(run, wrapper, "default", defaultOf(run, exports, call.node));
        if (keepsNames || objectsIn(exports).some(({ properties }) => properties.has("__esModule")))
          wrapper.reexports = exports;
        return [wrapper];
      };
      return [run.defer(call.node, module, wrap)];
    });
}

function reexport(target: Value, source: Value): Value {
  for (const object of objectsIn(target)) object.reexports = union(object.reexports ?? NOTHING, source);
  return target;
}

const exportGetters: Row = (run, call) => {
  for (const target of objectsIn(argument(call, 0))) {
    for (const table of objectsIn(argument(call, 1))) {
      for (const key of ownKeys(table))
        setEntries(run, target, key, [{ kind: "accessor", get: get(run, [table], key, call), node: call.node }]);
    }
  }
  return UNDEFINED;
};

const createClass: Row = (run, call) => {
  const made = argument(call, 0);
  [get(run, made, "prototype", call), made].forEach((owner, index) => {
    for (const member of contentsOf(run, call.items[index + 1] ?? NOTHING, call.frame).items) {
      defineProperty(run, owner, get(run, member, "key", call), member, call);
    }
  });
  return made;
};

const parentsOf = (run: Run, made: Value): Value =>
  orUnknown(each(objectsIn(run.force(made)), ({ prototype }) => prototype));

function constructParent(run: Run, self: Value, made: Value, items: Value, call: Call): Value {
  construct(run, parentsOf(run, made), items, call, made, self);
  return self;
}

const joinLists: Row = (run, call) => [
  newList(run, undefined, concatenate(call.items.slice(0, 2).map((item) => contentsOf(run, item, call.frame)))),
];

function awaiter(generator: number): Row {
  return (run, call) => {
    const given = contentsOf(run, argument(call, 1), call.frame);
    return [
      promiseOf(
        run,
        run.call(argument(call, generator), { ...call, ...given, receiver: argument(call, 0), written: undefined }),
      ),
    ];
  };
}

function stateMachine(body: number, self: number): Row {
  return (run, call) => {
    for (let pass = 0; pass < STATE_MACHINE_PASSES; pass++) {
      // Each pass has a number of its own, so that it is not taken for a repeat.
      const items = [UNKNOWN, primitive(`pass ${pass}`)];
      const step = { receiver: argument(call, self), items, node: call.node, frame: call.frame };
      run.heap.maybe(() => run.escape(run.call(argument(call, body), step), call.frame));
    }
    return UNKNOWN;
  };
}

/** esbuild's wrappers run a module's body on first use. */
function lazyModule(commonJs: boolean): Row {
  return (run, call) => {
    let exports: Value | undefined;
    const load = (): Value => {
      if (exports) return exports;
      const [module, own] = [run.object(), run.object()];
      defineOwn(run, module, "exports", (exports = [own]));
      const body = each(objectsIn(argument(call, 0)), (table) =>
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

const getPrivate: Row = (run, call) => {
  const method = call.items[3];
  return method ?? mapGet(run, argument(call, 1), argument(call, 0), call);
};
const setPrivate: Row = (run, call) => (
  mapSet(run, argument(call, 1), argument(call, 0), argument(call, 2), call),
  argument(call, 2)
);

/** Babel has passed a private field's map now before the instance, now after it. */
function eitherOrder(row: Row): Row {
  return (run, call) => {
    const [a = UNKNOWN, b = UNKNOWN, ...others] = call.items;
    const isMap = objectsIn(run.force(a)).some(({ instance, properties }) => !instance && properties.has("has"));
    return row(run, isMap ? { ...call, items: [b, a, ...others] } : call);
  };
}

const regenerator: Row = () => external("regeneratorRuntime");

const assign = assignInto({});

const ROWS: Record<string, Row> = {
  // TypeScript
  __assign: assign,
  __rest: omit,
  __extends: inherits,
  __importDefault: interop(false),
  __importStar: interop(true),
  __exportStar: (_, call) => reexport(argument(call, 1), argument(call, 0)),
  __spreadArray: joinLists,
  __spreadArrays: joinLists,
  __read: first,
  __awaiter: awaiter(3),
  __generator: stateMachine(1, 0),
  __decorate: (_, call) => argument(call, 1),
  __classPrivateFieldGet: getPrivate,
  __classPrivateFieldSet: setPrivate,
  // Babel
  _extends: assign,
  _objectSpread: assign,
  _objectWithoutProperties: omit,
  _objectWithoutPropertiesLoose: omit,
  _objectDestructuringEmpty: ignore,
  _defineProperty: setProperty,
  _toPropertyKey: first,
  _inherits: inherits,
  _inheritsLoose: inherits,
  _setPrototypeOf: changePrototype,
  _getPrototypeOf: (run, call) => parentsOf(run, argument(call, 0)),
  _createClass: createClass,
  _classCallCheck: ignore,
  _assertThisInitialized: first,
  _possibleConstructorReturn: first,
  _wrapNativeSuper: first,
  _callSuper: (run, call) => constructParent(run, argument(call, 0), argument(call, 1), call.items[2] ?? NOTHING, call),
  _createSuper: (run, call) => [
    run.native((made) => constructParent(run, made.receiver, argument(call, 0), [newList(run, undefined, made)], made)),
  ],
  _get: (run, call) => getComputed(run, argument(call, 0), argument(call, 1), call),
  _interopRequireDefault: interop(false),
  _interopRequireWildcard: interop(true),
  _toConsumableArray: first,
  _slicedToArray: first,
  _typeof: (run, call) => typeOf(run, argument(call, 0)),
  _asyncToGenerator: (run, call) => [
    run.native((made) => [
      promiseOf(
        run,
        callFunction(run, { ...made, receiver: argument(call, 0), items: [made.receiver, ...made.items] }),
      ),
    ]),
  ],
  _regenerator: regenerator,
  _regeneratorRuntime: regenerator,
  _classPrivateFieldInitSpec: setPrivate,
  _classPrivateMethodInitSpec: ignore,
  _classPrivateFieldGet: eitherOrder(getPrivate),
  _classPrivateFieldSet: eitherOrder(setPrivate),
  _classPrivateMethodGet: (_, call) => argument(call, 2),
  _assertClassBrand: (_, call) => call.items[2] ?? argument(call, 1),
  // esbuild
  __spreadValues: assign,
  __spreadProps: assign,
  __objRest: omit,
  __publicField: setProperty,
  __privateGet: (run, call) => mapGet(run, argument(call, 1), argument(call, 0), call),
  __privateSet: setPrivate,
  __privateAdd: setPrivate,
  __privateMethod: (_, call) => argument(call, 2),
  __async: awaiter(2),
  __name: first,
  __export: (run, call) => (call.items.length > 1 ? exportGetters(run, call) : UNKNOWN),
  __reExport: (_, call) => (
    reexport(call.items[2] ?? NOTHING, argument(call, 1)),
    reexport(argument(call, 0), argument(call, 1))
  ),
  __toCommonJS: (run, call) => {
    for (const object of objectsIn(argument(call, 0))) defineOwn(run, object, "__esModule", boolean(true));
    return argument(call, 0);
  },
  __toESM: interop(true),
  __commonJS: lazyModule(true),
  __esm: lazyModule(false),
};

export const COMPILER_ROWS: Record<string, Row> = {
  ...Object.fromEntries(Object.entries(ROWS).map(([name, row]) => [`helper.${name}`, row])),
  "regeneratorRuntime.mark": first,
  "regeneratorRuntime.m": first,
  "regeneratorRuntime.wrap": stateMachine(0, 2),
  "regeneratorRuntime.w": stateMachine(0, 2),
};
