const PLAIN_WORD = /^[\w@%+=:,./-]+$/;

export function isPlainWord(text: string): boolean {
  return PLAIN_WORD.test(text);
}

/** One word of a POSIX shell, quoted as lit quotes it in a transcript. */
export function quoteWord(text: string): string {
  return isPlainWord(text) ? text : `'${text.replaceAll("'", `'"'"'`)}'`;
}
