// The helpers that TypeScript emits, imported from tslib or written out in the file.
import { objectsIn } from "../evaluator/domain/atoms";
import type { Run } from "../evaluator/domain/run";
import type { Call, Value } from "../evaluator/domain/values";
import type { Row } from "../evaluator/interpret/calls/calls";
import { decorate } from "../evaluator/interpret/calls/decorators";
import { concatenate, contentsOf, newList } from "../evaluator/interpret/objects/lists";
import * as pointsTo from "../points-to/rows";
import { awaiter, getPrivate, helpers, inherits, interop, reexport, setPrivate, stateMachine } from "./compilers";
import { type Model, named } from "./model";
import { argument, assign, first, omit } from "./objects";

const joinLists = (run: Run, lists: readonly Value[], call: Call): Value => [
  newList(run, undefined, concatenate(lists.map((list) => contentsOf(run, list, call.frame)))),
];

/** The undecorated code is read, though a decorator may put other code in its place. */
const decorateClass: Row = (run, call) => {
  const { node, frame } = call;
  run.findings.doubt("replaced", node);
  const decorators = (): Value[] => [...contentsOf(run, argument(call, 0), frame).items];
  // A member's decorators are given its name too.
  for (const made of call.items.length === 2 ? objectsIn(argument(call, 1)) : [])
    decorate(run, made, node, () => decorators().map((value) => ({ value, node })));
  return argument(call, 1);
};

const { rows, shapes } = helpers("module:tslib", {
  __assign: [assign, /Object\.assign\|\|function.*arguments\.length/],
  __rest: [omit, /hasOwnProperty\.call\(.*\.indexOf\(\w+\)<0/],
  __extends: [inherits, /this\.constructor=.*\.prototype=\w+\.prototype[,;].*new/],
  __importDefault: [interop(false), /\.__esModule\)?\?\w+:\{"?default"?:\w+\}/],
  __importStar: [interop(true), /\.__esModule\)return.*([dD]efault)/],
  __exportStar: [
    (_, call) => reexport(argument(call, 1), argument(call, 0)),
    /for\(var\w+in\w+\).*(!=="default"|hasOwnProperty)/,
  ],
  __spreadArray: [
    (run, call) => joinLists(run, call.items.slice(0, 2), call),
    /\.concat\(\w+\|\||\.length;.*\w+\[\w+\]=\w+\[\w+\]/,
  ],
  __spreadArrays: [(run, call) => joinLists(run, call.items, call), /\+=arguments\[\w+\]\.length/],
  __read: [first, /Symbol\.iterator.*\.next\(\)\)\.done/],
  __awaiter: [awaiter(3), /\|\|\(\w+=Promise\)/, /^function\w*\(\w+,\w+,\w+,\w+\)\{.*new\(\w+\|\|\(\w+=Promise\)\)/],
  __generator: [stateMachine(1, 0), /Generatorisalreadyexecuting/, /^function\w*\(\w+,\w+\)\{var[^{]*\{label:0,sent:/],
  __decorate: [decorateClass, /Reflect\.decorate/],
  __classPrivateFieldGet: [getPrivate, /TypeError\(.*[Pp]rivate.*\.get\(/],
  __classPrivateFieldSet: [setPrivate, /TypeError\(.*[Pp]rivate.*\.set\(/],
});

export const TYPESCRIPT: Model = {
  rows,
  nameOf: named("module:tslib", /^tslib$/),
  pointsTo: {
    rows: [
      ...pointsTo.rows("module:tslib", "__assign", pointsTo.assign),
      ...pointsTo.rows("module:tslib", "__rest", pointsTo.select),
    ],
    opaque: ["module:tslib."],
  },
  // The compiler lets a global of the helper's name take its place, and minifiers leave that test as it is.
  shapes: [
    ...shapes,
    ...Object.keys(rows).map((row) => ({ row, text: new RegExp(`^\\(?this&&this\\.${row.split(".")[1]}\\)?\\|\\|`) })),
  ],
};
