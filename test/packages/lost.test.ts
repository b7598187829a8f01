// Published packages in which an option is easily lost, or taken for another bag's.
import { expect, test } from "vitest";
import { installPackages } from "../../scripts/install";
import { bagAt } from "../support/analysis";

const MAILER = `require("nodemailer").createTransport`;
const TOOLTIP = `import { Marker } from "leaflet"; new Marker([0, 0]).bindTooltip("a", { $0 });`;

test.each([
  ["nodemailer", "9.0.5", `${MAILER}({}).sendMail({ $0 });`, "subject replyTo inReplyTo messageId", "reply-to"],
  ["nodemailer", "9.0.5", `${MAILER}({ auth: { $0 } });`, "user pass clientId", "port host auth dkim proxy"],
  ["leaflet", "1.9.4", TOOLTIP, "permanent sticky direction", "icon draggable"],
  ["leaflet", "2.0.0-alpha.1", TOOLTIP, "permanent sticky direction", "icon draggable"],
  ["leaflet", "1.9.4", `require("leaflet").map("a", { $0 });`, "maxBounds dragging", "sticky"],
  ["body-parser", "1.20.3", `require("body-parser").json({ $0 });`, "limit strict reviver", "extended"],
])("%s %s: %s", (name, version, source, offered, withheld) => {
  const names = bagAt({ "main.js": source }, installPackages({ [name]: version })).options.map((one) => one.name);
  expect(names).toEqual(expect.arrayContaining(offered.split(" ")));
  expect(names.filter((one) => withheld.split(" ").includes(one))).toEqual([]);
});
