/** Thrown where an edit finds that it cannot be made safely. The message says what is in the way. */
export class Refusal extends Error {}

export function refuse(reason: string): never {
  throw new Refusal(reason);
}

const MAX_LISTED = 4;

/** `'a', 'b' and 'c'`. */
export function listed(names: readonly string[], word = "and"): string {
  const shown = names.slice(0, MAX_LISTED).map((name) => `'${name}'`);
  const last = names.length > MAX_LISTED ? `${names.length - MAX_LISTED} more` : shown.pop();
  return shown.length ? `${shown.join(", ")} ${word} ${last}` : (last ?? "");
}
