// The helpers that SWC emits, imported from @swc/helpers or written out in the file. Most are Babel's, renamed.
import { each, external } from "../evaluator/domain/atoms";
import type { Atom, Value } from "../evaluator/domain/values";
import type { Row } from "../evaluator/interpret/calls/calls";
import { defineOwn, get, set } from "../evaluator/interpret/objects/properties";
import { helpers, reexport } from "./compilers";
import { mapGet } from "./maps";
import type { Model } from "./model";
import { argument } from "./objects";

/** A private member's map holds a descriptor for each instance. This reads or writes through it. */
function privateMember(accessor: "get" | "set"): Row {
  return (run, call) => {
    const [receiver, items] = [argument(call, 0), accessor === "set" ? [argument(call, 2)] : []];
    const [value] = items;
    const through = (descriptor: Atom): Value => {
      if (descriptor.kind === "object" && descriptor.properties.has(accessor))
        return run.call(get(run, [descriptor], accessor, call), {
          receiver,
          items,
          node: call.node,
          frame: call.frame,
        });
      if (value) set(run, [descriptor], "value", { kind: "written", value, frame: call.frame });
      return value ?? get(run, [descriptor], "value", call);
    };
    const result = each(mapGet(run, argument(call, 1), receiver, call), through);
    return value ?? result;
  };
}

const own = helpers("module:swc", {
  _export_star: [
    (_, call) => (reexport(argument(call, 1), argument(call, 0)), argument(call, 0)),
    /!==.default..*defineProperty\(/,
    /^function\w*\((\w+),(\w+)\)\{returnObject\.keys\(\1\)\.forEach\(.*"default"[!=]==.*defineProperty\(\2,.*,\1;?\}$/,
  ],
  _class_private_field_get: [privateMember("get"), /class_apply_descriptor_get/],
  _class_private_field_set: [privateMember("set"), /class_apply_descriptor_set/],
});

/** For each helper, the row of another compiler's that does the same, and how its text looks. */
const SHARED: Record<string, readonly [row: string, text: RegExp]> = {
  _object_spread: ["babel._objectSpread", /=1;\w+<arguments\.length.*getOwnPropertyDescriptor/],
  _object_spread_props: ["babel._objectSpread", /defineProperties\(\w+,Object\.getOwnPropertyDescriptors/],
  _object_without_properties: ["babel._objectWithoutProperties", /\.indexOf\(.*propertyIsEnumerable\.call/],
  _object_without_properties_loose: ["babel._objectWithoutPropertiesLoose", /return\{\}.*\.indexOf\(\w+\)>=0/],
  _object_destructuring_empty: ["babel._assertThisInitialized", /Cannotdestructure/],
  _extends: ["babel._extends", /Object\.assign\|\|.*arguments\.length/],
  _define_property: ["babel._defineProperty", /in\w+.*Object\.defineProperty\(\w+,\w+,\{value:\w+,enumerable:/],
  _to_property_key: ["babel._toPropertyKey", /to_primitive\(\w+,.string.\)/],
  _inherits: ["babel._inherits", /Superexpressionmust/],
  _inherits_loose: ["babel._inheritsLoose", /\.prototype=Object\.create\(\w+\.prototype\).*\.constructor=/],
  _get_prototype_of: ["babel._getPrototypeOf", /\.__proto__\|\|Object\.getPrototypeOf/],
  _create_class: ["babel._createClass", /(\w+)\(\w+\.prototype,\w+\).*\1\(\w+,\w+\)/],
  _class_call_check: ["babel._classCallCheck", /Cannotcallaclassasafunction/],
  _assert_this_initialized: ["babel._assertThisInitialized", /super\(\)hasn/],
  _possible_constructor_return: ["babel._possibleConstructorReturn", /assert_this_initialized/],
  _wrap_native_super: ["babel._wrapNativeSuper", /typeofMap.*Superexpressionmust/],
  _call_super: ["babel._callSuper", /Reflect\.construct\(\w+,\w+\|\|\[\],/],
  _create_super: ["babel._createSuper", /Reflect\.construct\(\w+,arguments,/],
  _get: ["babel._get", /getOwnPropertyDescriptor\(.*\.call\(.*\)/],
  _interop_require_default: ["babel._interopRequireDefault", /\.__esModule\?\w+:\{.?default.?:\w+\}/],
  _interop_require_wildcard: ["babel._interopRequireWildcard", /\.__esModule\)\{?return.*hasOwnProperty\.call/],
  _to_consumable_array: ["babel._toConsumableArray", /non_iterable_spread/],
  _sliced_to_array: ["babel._slicedToArray", /non_iterable_rest/],
  _to_array: ["babel._slicedToArray", /non_iterable_rest/],
  _type_of: ["babel._typeof", /\.constructor===Symbol\?.symbol.:typeof/],
  _async_to_generator: ["babel._asyncToGenerator", /newPromise\(.*.next.,.*.throw.,/],
  _class_private_field_init: ["babel._classPrivateFieldInitSpec", /check_private_redeclaration.*\.set\(/],
  _class_private_method_init: ["babel._classPrivateMethodInitSpec", /check_private_redeclaration.*\.add\(/],
  _class_private_method_get: ["babel._classPrivateMethodGet", /getprivatefield/],
  _ts_generator: ["tslib.__generator", /Generatorisalreadyexecuting/],
  _ts_decorate: ["tslib.__decorate", /Reflect\.decorate/],
};

const shapes = [
  ...own.shapes,
  ...Object.entries(SHARED).map(([name, [row, text]]) => ({ row: `module:${row}`, name, text })),
];
const shapeOf = (specifier: string): (typeof shapes)[number] | undefined => {
  const [, name] = /^@swc\/helpers\/\w+\/(\w+)(\.[cm]?js)?$/.exec(specifier) ?? [];
  return name === undefined ? undefined : shapes.find((shape) => shape.name === name);
};

export const SWC: Model = {
  rows: own.rows,
  nameOf: (specifier) => shapeOf(specifier) && "module:swc",
  // Each file exports one helper: as `_` today, and earlier as its default or under its name.
  imported(run, { text }) {
    const [module, shape] = [run.object(), shapeOf(text)];
    if (shape?.name) for (const key of ["_", "default", shape.name]) defineOwn(run, module, key, external(shape.row));
    return [module];
  },
  pointsTo: { opaque: ["module:swc."] },
  shapes,
};
