import type { DefinitionParams, Location, LocationLink, Position, Range } from "vscode-languageserver";
import { definitionAt } from "../../features/definition";
import { keyOf } from "../documents";
import type { Answer } from "./answer";

interface Ours {
  isMember: boolean;
  isFirst: boolean;
  keepsHost: boolean;
  origin: Range;
  target: Location;
}

export const definition: Answer<DefinitionParams, Ours, Location | (Location | LocationLink)[]> = {
  ours(question, { position }) {
    const found = definitionAt(question.context, question.text.offsetAt(position));
    return (
      found && {
        isMember: found.about === "member",
        isFirst: found.isFirst,
        keepsHost: found.keepsHost,
        origin: question.rangeOf(found.range),
        target: question.locationOf(found.place),
      }
    );
  },

  merge(host, { isMember, isFirst, keepsHost, origin, target }, { textDocument }, client) {
    const all = [host ?? []].flat();
    if (isMember && all.length) return host;
    // The host's only definition of an undeclared key is the key itself.
    const theirs = all.filter((one) => keepsHost || !covers(one, textDocument.uri, origin.start));
    const others = theirs.filter((one) => !covers(one, target.uri, target.range.start));
    if (!isFirst && others.length < theirs.length) return theirs;
    // One list holds links or locations, never both.
    const asLink = others[0] ? "targetUri" in others[0] : client.textDocument?.definition?.linkSupport;
    const { uri: targetUri, range } = target;
    const link = { originSelectionRange: origin, targetUri, targetRange: range, targetSelectionRange: range };
    const own = asLink ? link : target;
    return isFirst ? [own, ...others] : [...others, own];
  },
};

function covers(one: Location | LocationLink, uri: string, position: Position): boolean {
  const [own, { start, end }] = "targetUri" in one ? [one.targetUri, one.targetSelectionRange] : [one.uri, one.range];
  const isBefore = (a: Position, b: Position): boolean => (a.line - b.line || a.character - b.character) < 0;
  return keyOf(own) === keyOf(uri) && !isBefore(position, start) && isBefore(position, end);
}
