// The settings of the classes of Node's that packages extend, for a project that has no `@types/node`.
// The methods that a subclass implements, such as `read` and `transform`, are left out.
import type { Property } from "../../source/declared";

/** A default is given only where all maintained versions of Node agree on it. */
type Settings = Record<string, readonly [type: string | undefined, documentedDefault?: string]>;

const STREAM: Settings = {
  highWaterMark: ["number"],
  objectMode: ["boolean", "false"],
  autoDestroy: ["boolean", "true"],
  emitClose: ["boolean", "true"],
  signal: [undefined],
};
const READABLE: Settings = { ...STREAM, encoding: ["string"] };
const WRITABLE: Settings = { ...STREAM, decodeStrings: ["boolean", "true"], defaultEncoding: ["string", '"utf8"'] };
const DUPLEX: Settings = {
  ...READABLE,
  ...WRITABLE,
  allowHalfOpen: ["boolean", "true"],
  readableObjectMode: ["boolean", "false"],
  writableObjectMode: ["boolean", "false"],
  readableHighWaterMark: ["number"],
  writableHighWaterMark: ["number"],
};
const AGENT: Settings = {
  keepAlive: ["boolean", "false"],
  keepAliveMsecs: ["number", "1000"],
  maxSockets: ["number", "Infinity"],
  maxTotalSockets: ["number", "Infinity"],
  maxFreeSockets: ["number", "256"],
  scheduling: ["string", '"lifo"'],
  noDelay: ["boolean", "true"],
  timeout: ["number"],
};

const CLASSES = new Map<string, Settings>([
  ["stream.Readable", READABLE],
  ["stream.Writable", WRITABLE],
  ["stream.Duplex", DUPLEX],
  ["stream.Transform", DUPLEX],
  ["stream.PassThrough", DUPLEX],
  ["http.Agent", AGENT],
  ["https.Agent", { ...AGENT, maxCachedSessions: ["number", "100"] }],
]);

/** `about` is an export and a position, as in `stream.Transform 0`. */
export function optionsOfNode(about: string): Property[] {
  const [name = "", index] = about.split(" ");
  return Object.entries((index === "0" && CLASSES.get(name)) || {}).map(([key, [type, documentedDefault]]) => ({
    name: key,
    place: undefined,
    optional: true,
    type,
    documentedDefault,
    values: [],
  }));
}
