import { UNDEFINED, UNKNOWN } from "../domain/atoms";
import type { Value } from "../domain/values";
import type { Row } from "../interpret/calls/calls";
import { store } from "../interpret/calls/carrying";
import { dropReserved, render, setChildren } from "../interpret/expressions/jsx";
import { awaited } from "../interpret/expressions/promises";
import { copyOf } from "../interpret/objects/copies";
import { get, set } from "../interpret/objects/properties";
import { argument, first, ignore } from "./objects";

const wrapper: Row = (run, call) => {
  const inner = argument(call, 0);
  const component = run.native((made) => render(run, inner, argument(made, 0), made));
  component.wraps = inner;
  store(run, component, inner);
  return [component];
};

function creator(takesChildren: boolean): Row {
  return (run, call) => {
    if (!call.frame.link) return UNKNOWN;
    const props = copyOf(run, argument(call, 1), call);
    if (takesChildren) setChildren(run, props, call.items.slice(2), call);
    dropReserved(run, props);
    return render(run, argument(call, 0), [props], { ...call, written: undefined });
  };
}

const baseClass: Row = (run, call) => {
  set(run, call.receiver, "props", { kind: "written", value: argument(call, 0), frame: call.frame });
  return UNDEFINED;
};

const ROWS: Record<string, Row> = {
  memo: wrapper,
  forwardRef: wrapper,
  lazy: (run, call) => {
    const load = (): Value => {
      const module = run.call(argument(call, 0), {
        receiver: UNKNOWN,
        items: [],
        node: call.node,
        frame: call.frame,
        now: true,
      });
      return get(run, run.force(awaited(run, module)), "default", call);
    };
    return wrapper(run, { ...call, items: [[run.defer(call.node, { foreign: false, runs: true }, load)]] });
  },
  createElement: creator(true),
  h: creator(true),
  jsx: creator(false),
  jsxs: creator(false),
  jsxDEV: creator(false),
  Component: baseClass,
  PureComponent: baseClass,
  useCallback: first,
  useMemo: (run, call) =>
    run.call(argument(call, 0), { receiver: UNKNOWN, items: [], node: call.node, frame: call.frame }),
  useEffect: (run, call) => (run.escape(argument(call, 0), call.frame), UNDEFINED),
  useDebugValue: ignore,
  useRef: (run, call) => {
    const ref = run.object();
    set(run, [ref], "current", { kind: "written", value: argument(call, 0), frame: call.frame });
    return [ref];
  },
};

export const REACT_ROWS: Record<string, Row> = Object.fromEntries(
  Object.entries(ROWS).flatMap(([name, row]) => ["module:react", "React"].map((owner) => [`${owner}.${name}`, row])),
);
