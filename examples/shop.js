/** A page of the site. */
export function page({
  /** The heading, and the name of the browser's tab. */
  title,
  /** The menu that lists the page. */
  category = "General",
  /** When it was published, or `null` for a draft. */
  date = null,
  /** Shown under the heading. */
  author = "Jeremy",
}) {
  return `${title} (${category}), by ${author}, ${date ?? "draft"}`;
}

/** A page that sells something. */
export function product({ price, cost, ...rest }) {
  return `${page(rest)}: ${price}, with a margin of ${price - cost}`;
}
