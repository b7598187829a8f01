// MobX's `observer` changes when a component renders, and none of its props. Its source takes thousands of steps.
import type { Model } from "./model";
import { argument } from "./objects";
import { partlyModelled } from "./wrappers";

export const MOBX: Model = {
  rows: {},
  imported: (specifier, run, node) =>
    /^mobx-react(-lite)?$/.test(specifier)
      ? partlyModelled(run, node, { observer: [run.native((call) => argument(call, 0))] })
      : undefined,
};
