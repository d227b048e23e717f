const PLAIN_WORD = /^[\w@%+=:,./-]+$/;

export function isPlainWord(text: string): boolean {
  return PLAIN_WORD.test(text);
}

/** One word of a POSIX shell, quoted as lit quotes it in a log. */
export function quoteWord(text: string): string {
  return isPlainWord(text) ? text : `'${text.replaceAll("'", `'"'"'`)}'`;
}

/** The words as a command for a person to paste into a POSIX shell. */
export function posixCommand(argv: readonly string[]): string {
  return argv.map((word) => (isPlainWord(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)).join(" ");
}
