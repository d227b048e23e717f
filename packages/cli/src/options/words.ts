import path from "node:path";
import { describeError, readTextFile, UserError } from "@tslit/base";

const MAX_WORDS = 1_000_000;

/**
 * Splits LIT_OPTS as a POSIX shell would, with nothing expanded.
 *
 *   word = (plain | "\" any | "'" any* "'" | '"' (plain | "\" any)* '"')+
 */
export function splitWords(text: string): string[] {
  const part = /(\s+)|([^\s'"\\]+)|\\([^])|'([^']*)'|"((?:[^"\\]|\\[^])*)"/y;
  const words: string[] = [];
  let word: string | undefined;
  while (part.lastIndex < text.length) {
    const at = part.lastIndex;
    const match = part.exec(text);
    if (!match) throw new UserError(`LIT_OPTS ends inside a quote or an escape: ${text.slice(at)}`);
    const [, space, plain, escaped, single, double] = match;
    if (space && word !== undefined) words.push(word);
    word = space ? undefined : (word ?? "") + (plain ?? escaped ?? single ?? double!.replace(/\\(["\\])/g, "$1"));
  }
  return word === undefined ? words : [...words, word];
}

/** The word as the user's shell reads it back. */
export function quoteWord(word: string): string {
  if (process.platform === "win32") return quoteForWindows(word);
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** cmd has no single quotes, and to Git's bash a bare backslash is an escape. Double quotes suit both, and PowerShell. */
export function quoteForWindows(word: string): string {
  return /^[\w+=:./-]+$/.test(word) ? word : `"${word.replace(/(?<!\\)(\\*)("|$)/g, "$1$1$2$2")}"`;
}

/**
 * Replaces each `@file` with the file's lines, one argument to a line. Blank lines are passed over, and so are
 * blanks around the name of an option. In a value they may mean something.
 */
export function expandResponseFiles(
  args: readonly string[],
  open: readonly string[] = [],
  expanded: string[] = [],
): string[] {
  for (const argument of args) {
    if (expanded.length > MAX_WORDS) throw new UserError(`the response files hold more than ${MAX_WORDS} arguments`);
    if (argument.length < 2 || !argument.startsWith("@")) {
      expanded.push(argument);
      continue;
    }
    const file = path.resolve(argument.slice(1));
    if (open.includes(file)) throw new UserError(`the response file ${argument.slice(1)} includes itself`);
    expandResponseFiles(readLines(argument.slice(1)), [...open, file], expanded);
  }
  return expanded;
}

function readLines(file: string): string[] {
  try {
    return readTextFile(file)
      .split(/\r\n?|\n/)
      .filter((line) => line.trim() !== "")
      .map((line) => (/^\s*-[\w-]+\s*$/.test(line) ? line.trim() : line));
  } catch (error) {
    throw new UserError(`cannot read the response file ${file}: ${describeError(error)}`);
  }
}
