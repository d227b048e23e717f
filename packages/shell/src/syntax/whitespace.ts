/** What lit takes for white space, as the inside of a character class. It is not quite JavaScript's `\s`. */
export const SPACE = "\\t-\\r\\x1c-\\x20\\x85\\xa0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000";

const NOT_SPACE = new RegExp(`[^${SPACE}]`);

export function isBlank(text: string): boolean {
  return !NOT_SPACE.test(text);
}
