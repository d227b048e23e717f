import { toUtf8 } from "@tslit/files";
import { LIMITS } from "../limits.ts";

/** Splits FILECHECK_OPTS or a response file. Quotes group, and a backslash escapes the next character anywhere. */
export function splitWords(text: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  let quote: string | undefined;
  for (let index = 0; index < text.length; index++) {
    const character = text[index]!;
    if (character === "\\" && index + 1 < text.length) word = (word ?? "") + text[++index];
    else if (character === quote) quote = undefined;
    else if (!quote && (character === '"' || character === "'")) [quote, word] = [character, word ?? ""];
    else if (quote || !" \t\r\n".includes(character)) word = (word ?? "") + character;
    else if (word !== undefined) {
      words.push(word);
      word = undefined;
    }
  }
  return word === undefined ? words : [...words, word];
}

export class ResponseFileError extends Error {}

/** Puts the words of FILE in the place of each @FILE. One that cannot be read stays as it is. */
export function expandResponseFiles(
  args: readonly string[],
  readFile: (path: string) => Uint8Array,
  open: readonly string[] = [],
): string[] {
  return args.flatMap((arg) => {
    if (!arg.startsWith("@")) return arg;
    const path = arg.slice(1);
    if (open.includes(path) || open.length >= LIMITS.responseFileNesting) {
      throw new ResponseFileError(`recursive expansion of: '${path}'`);
    }
    let bytes;
    try {
      bytes = readFile(path);
    } catch {
      return arg;
    }
    return expandResponseFiles(splitWords(toUtf8(bytes).toString()), readFile, [...open, path]);
  });
}
