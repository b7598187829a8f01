// The helpers that Babel emits, imported from its runtime or written out in the file.
import { each, external, NOTHING, objectsIn, orUnknown, UNKNOWN } from "../evaluator/domain/atoms";
import type { Run } from "../evaluator/domain/run";
import type { Call, Value } from "../evaluator/domain/values";
import { ignoringOthers } from "../evaluator/interpret/calls/accounting";
import type { Row } from "../evaluator/interpret/calls/calls";
import { typeOf } from "../evaluator/interpret/expressions/operators";
import { promiseOf } from "../evaluator/interpret/expressions/promises";
import { contentsOf, newList } from "../evaluator/interpret/objects/lists";
import { get } from "../evaluator/interpret/objects/properties";
import * as pointsTo from "../points-to/rows";
import { getPrivate, helpers, inherits, interop, setPrivate, stateMachine } from "./compilers";
import { construct, callFunction } from "./functions";
import { type Model, under } from "./model";
import {
  argument,
  assign,
  changePrototype,
  defineProperty,
  first,
  getWithReceiver,
  ignore,
  omit,
  setProperty,
} from "./objects";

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

/** Babel has passed a private field's map now before the instance, now after it. */
function eitherOrder(row: Row): Row {
  return (run, call) => {
    const [a = UNKNOWN, b = UNKNOWN, ...others] = call.items;
    const isMap = objectsIn(run.force(a)).some(({ instance, properties }) => !instance && properties.has("has"));
    return row(run, isMap ? { ...call, items: [b, a, ...others] } : call);
  };
}

const createSuper: Row = (run, call) => {
  const child = argument(call, 0);
  return [run.native((made) => constructParent(run, made.receiver, child, [newList(run, undefined, made)], made))];
};

const asyncToGenerator: Row = (run, call) => {
  const generator = argument(call, 0);
  const start = (made: Call): Value =>
    callFunction(run, { ...made, receiver: generator, items: [made.receiver, ...made.items] });
  return [run.native((made) => [promiseOf(run, start(made))])];
};

const { rows, shapes } = helpers("module:babel", {
  _extends: [
    assign,
    /Object\.assign(\|\||\?).*arguments\.length/,
    /^function\w*\(\)\{(return)?\(?\w+=Object\.assign(\|\||\?).*\.apply\((this|null),arguments\);?\}$/,
  ],
  _objectSpread: [assign, /=1;\w+<arguments\.length.*(getOwnPropertyDescriptor|ownKeys)/],
  _objectWithoutProperties: [omit, /\.(indexOf|includes)\(.*(propertyIsEnumerable|hasOwnProperty)\.call/],
  _objectWithoutPropertiesLoose: [omit, /null.*return\{\}.*\.(indexOf|includes)\(\w+\).*\w+\[\w+\]=\w+\[\w+\]/],
  _objectDestructuringEmpty: [ignore, /Cannotdestructure/],
  _defineProperty: [setProperty, /in\w+.*Object\.defineProperty\(\w+,\w+,\{value:\w+,enumerable:/],
  _toPropertyKey: [first, /toPrimitive\w*\(\w+,.string.\)/],
  _inherits: [
    inherits,
    /Superexpressionmust/,
    /^function\w*\(\w+,\w+\)\{if\([^{;]*\)\{?thrownewTypeError\(.Superexpressionmust/,
  ],
  _inheritsLoose: [inherits, /\.prototype=Object\.create\(\w+\.prototype\).*\.constructor=/],
  _setPrototypeOf: [changePrototype, /Object\.setPrototypeOf.*\.__proto__=/],
  _getPrototypeOf: [(run, call) => parentsOf(run, argument(call, 0)), /\.__proto__\|\|Object\.getPrototypeOf/],
  _createClass: [createClass, /(\w+)\(\w+\.prototype,\w+\).*\1\(\w+,\w+\)/],
  _classCallCheck: [ignore, /Cannotcallaclassasafunction/],
  _assertThisInitialized: [first, /super\(\)hasn/],
  _possibleConstructorReturn: [ignoringOthers(first), /assertThisInitialized|super\(\)hasn/],
  _wrapNativeSuper: [first, /typeofMap.*Superexpressionmust/],
  _callSuper: [
    (run, call) => constructParent(run, argument(call, 0), argument(call, 1), call.items[2] ?? NOTHING, call),
    /Reflect\.construct\(\w+,\w+\|\|\[\],/,
  ],
  _createSuper: [createSuper, /Reflect\.construct\(\w+,arguments,/],
  _get: [getWithReceiver, /getOwnPropertyDescriptor\(.*\.call\(.*\)/],
  _interopRequireDefault: [
    interop(false),
    /\.__esModule\?\w+:\{.?default.?:\w+\}/,
    /^function\w*\((\w+)\)\{return\1&&\1\.__esModule\?\1:\{.?default.?:\1\};?\}$/,
  ],
  _interopRequireWildcard: [interop(true), /\.__esModule\)\{?return.*hasOwnProperty\.call/],
  _toConsumableArray: [first, /nonIterableSpread|Array\.isArray\(.*Array\.from\(/],
  _slicedToArray: [first, /nonIterableRest|destructurenon-iterable/],
  // The loop that follows is known by its shape, and takes the items from this.
  _createForOfIteratorHelper: [first, /Invalidattempttoiterate/],
  _typeof: [(run, call) => typeOf(run, argument(call, 0)), /typeofSymbol\.iterator/],
  _asyncToGenerator: [
    asyncToGenerator,
    /newPromise\(.*.next.,.*.throw.,/,
    /^function\w*\(\w+\)\{returnfunction\(\)\{var\w+=this,\w+=arguments;returnnewPromise\(.*"next",.*"throw",/,
  ],
  _classPrivateFieldInitSpec: [setPrivate, /checkPrivateRedeclaration.*\.set\(/],
  _classPrivateMethodInitSpec: [ignore, /checkPrivateRedeclaration.*\.add\(/],
  _classPrivateFieldGet: [eitherOrder(getPrivate), /assertClassBrand|classApplyDescriptorGet|getprivatefield/],
  _classPrivateFieldSet: [eitherOrder(setPrivate), /assertClassBrand|classApplyDescriptorSet|setprivatefield/],
  _classPrivateMethodGet: [ignoringOthers((_, call) => argument(call, 2)), /assertClassBrand|getprivatefield/],
  _assertClassBrand: [ignoringOthers((_, call) => call.items[2] ?? argument(call, 1)), /Privateelementisnotpresent/],
});

const REGENERATOR = "module:regenerator";

export const BABEL: Model = {
  rows: {
    ...rows,
    "module:babel._regenerator": () => external(REGENERATOR),
    "module:babel._regeneratorRuntime": () => external(REGENERATOR),
    ...under(REGENERATOR, { mark: first, m: first, wrap: stateMachine(0, 2), w: stateMachine(0, 2) }),
  },
  nameOf(specifier) {
    if (/^(@babel\/runtime(-corejs\d)?\/regenerator|regenerator-runtime)$/.test(specifier)) return REGENERATOR;
    const [, name] = /^@babel\/runtime(?:-corejs\d)?\/helpers\/(?:esm\/)?(\w+?)\d*(?:\.js)?$/.exec(specifier) ?? [];
    const row = `module:babel._${name}`;
    return row in BABEL.rows ? row : undefined;
  },
  pointsTo: {
    rows: [
      ...pointsTo.rows("module:babel", "_extends _objectSpread", pointsTo.assign),
      ...pointsTo.rows("module:babel", "_objectWithoutProperties _objectWithoutPropertiesLoose", pointsTo.select),
      ...pointsTo.rows("module:babel", "_defineProperty", pointsTo.setProperty),
    ],
    opaque: ["module:babel.", `${REGENERATOR}.`],
  },
  globals: { regeneratorRuntime: REGENERATOR },
  shapes: [
    // That helper names its members `s`, `n`, `e` and `f`.
    ...shapes.map((shape) => ({ ...shape, hasOwnMembers: shape.name === "_createForOfIteratorHelper" })),
    ...["_regenerator", "_regeneratorRuntime"].map((name) => ({
      row: `module:babel.${name}`,
      name,
      text: /GeneratorFunction/,
      hasOwnMembers: true,
    })),
  ],
};
