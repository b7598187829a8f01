// `withRouter` of React Router 5. Its source spreads a context, whose keys only a provider shows.
import * as pointsTo from "../points-to/rows";
import { type Model, named } from "./model";
import { injector, partlyModelled } from "./wrappers";

const WITH_ROUTER = {
  name: "withRouter",
  injected: ["history", "location", "match", "staticContext"],
  own: ["wrappedComponentRef"],
};

export const ROUTER: Model = {
  rows: {},
  pointsTo: {
    rows: [["module:react-router.withRouter", pointsTo.injecting([...WITH_ROUTER.injected, ...WITH_ROUTER.own])]],
  },
  nameOf: named("module:react-router", /^react-router(-dom|-native)?$/),
  imported: (run, node) => partlyModelled(run, node, { withRouter: injector(run, WITH_ROUTER) }),
};
