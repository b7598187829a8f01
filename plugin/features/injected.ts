// Injected props that the host lists only because it inferred them from the inner component.
import { isJavaScriptFile } from "../source/disk";
import { nodeAt, type Place } from "../source/syntax";
import { ts, type TS } from "../source/typescript";
import type { Context } from "./context";

/** One that a type declares stays, and so does one that the compiler would ask for. */
export function injectedInHostList({ analyzer, file }: Context, element: TS.JsxOpeningLikeElement): string[] {
  const { project } = analyzer;
  const { injected, cut } = analyzer.bag({ call: element }, 0);
  const properties = injected.length && !cut ? project.types("expectedAt", element, 0, [])?.properties : undefined;
  if (!properties) return [];
  const isInferred = (place: Place | undefined): boolean => {
    const source = place && project.file(place.file);
    const parent = source && isJavaScriptFile(source) && nodeAt(source, place.start).parent;
    return !place || (!!parent && (ts.isBindingElement(parent) || ts.isObjectLiteralElementLike(parent)));
  };
  const checked = project.isChecked(file);
  return injected.filter((key) => {
    const listed = properties.filter(({ name }) => name === key);
    return (
      (!checked || listed.length > 0) &&
      listed.every(({ place, optional }) => isInferred(place) && (optional || !checked))
    );
  });
}
