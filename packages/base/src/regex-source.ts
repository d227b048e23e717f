/** The source of a regex that matches just this text. */
export function escapeRegex(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
}

/** The source of a regex that matches the longest of these texts that it can. */
export function longestOf(texts: Iterable<string>): string {
  const longestFirst = [...texts].sort((first, second) => second.length - first.length);
  return longestFirst.map(escapeRegex).join("|") || "(?!)";
}
