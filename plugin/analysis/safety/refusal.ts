/** Thrown where an edit finds that it cannot be made safely. The message says what is in the way. */
export class Refusal extends Error {}

export function refuse(reason: string): never {
  throw new Refusal(reason);
}

const MAX_LISTED = 4;

/** `'a', 'b' and 'c'`, or `'a', 'b', 'c' and 2 more`. */
export function listed(names: readonly string[], word = "and", quote = "'"): string {
  const all = names.map((name) => quote + name + quote);
  if (all.length > MAX_LISTED) all.splice(MAX_LISTED - 1, Infinity, `${all.length - MAX_LISTED + 1} more`);
  const last = all.pop() ?? "";
  return all.length ? `${all.join(", ")} ${word} ${last}` : last;
}
