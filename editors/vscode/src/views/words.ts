/** Counts and lists in running text. */

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Names at most `most` items, and counts the rest of `total`. */
export function listing(items: readonly string[], most: number, total = items.length): string {
  const named = items.slice(0, most);
  const rest = total - named.length;
  return named.join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}
