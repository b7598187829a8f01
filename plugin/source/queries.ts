// What an answer asked of the program as a whole. An edit of any file may change the reply, but few edits do.
import type { TypeQuestion } from "./checker";
import { digest } from "./memo";
import type { Address } from "./syntax";

/** A question to the checker, or a search of the user's files. */
export type Query = { name: TypeQuestion; at: Address; about: readonly unknown[] } | { pattern: RegExp };

export interface Asked {
  query: Query;
  /** A digest, since the attributes of one element come to 60 KB. */
  reply: string;
}

export function digestOfReply(reply: unknown): string {
  return digest(JSON.stringify([reply]));
}
