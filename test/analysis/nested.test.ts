// A nested bag has its own options, and none of the bag around it or of its siblings.
import { expect, test } from "vitest";
import { bagAt } from "../support/analysis";
import { optionsTable } from "../support/table";

const open = (body: string) => `function open(o) { ${body} } open({ auth: { $0 } });`;
const copying = (loop: string) =>
  `function copy(to, from) { ${loop} return to; }
   ${open("const all = copy({ tls: {} }, { tls: {}, ...o }); use(all.port, all.tls.ca, all.auth.user);")}`;

optionsTable({
  "a merge of the outer bag, one level deep": [
    copying("Object.keys(from).forEach((key) => { to[key] = Object.assign(to[key] || {}, from[key]); });"),
    "user",
  ],
  "a copy that counts through the keys": [
    copying("const keys = Object.keys(from); for (let i = 0; i < keys.length; i++) to[keys[i]] = from[keys[i]];"),
    "user",
  ],
  "a copy that counts down": [
    copying("var keys = Object.keys(from), i = keys.length; while (i--) { var key = keys[i]; to[key] = from[key]; }"),
    "user",
  ],
  "entries that are told apart by their key": [
    open(
      `for (const [key, value] of Object.entries(o)) { if (key === "tls") use(value.ca); if (key === "auth") use(value.user); }`,
    ),
    "user",
  ],
  "a key that cannot be told, after the bag's own key": [open("use(o.auth.user, o[unseen()].enabled);"), "user"],
  "a key that cannot be told, before it": [
    open("use(o[unseen()].enabled); const { auth } = o; use(auth.user);"),
    "user",
  ],
  "a table, whose keys the caller chooses": [
    "function open(o) { use(o.servers[unseen()].port); } open({ servers: { main: { $0 } } });",
    "port",
  ],
});

test("a key that cannot be told may still be the bag's, so the bag is open", () => {
  expect(bagAt(open("use(o.auth.user, o[unseen()].enabled);")).open).toBe(true);
});
