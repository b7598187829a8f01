export const ROW = `
  /**
   * @param {object} options
   * @param {number} [options.gap] Space between items.
   * @param {"start" | "end"} options.align
   */
  function box({ gap = 4, align }) {}
  function row({ id, ...rest }) { box(rest); }
`;

/** A package of one file, with a declaration file if `types` is given. */
export function library(source: string, types?: string) {
  return { "node_modules/lib/index.js": source, ...(types && { "node_modules/lib/index.d.ts": types }) };
}
