/** The source of a regex that matches just this text. */
export function escapeRegex(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
}

export function anyOf(texts: Iterable<string>): string {
  return Array.from(texts, escapeRegex).join("|");
}
