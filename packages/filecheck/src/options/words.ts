import { describeError, errorCode, toUtf8 } from "@tslit/base";
import { LIMITS } from "../limits.ts";

/** Splits FILECHECK_OPTS or a response file. Quotes group, and a backslash escapes the next character anywhere. */
export function splitWords(text: string): string[] {
  const words = [""];
  let quote: string | undefined;
  for (let index = 0; index < text.length; index++) {
    const character = text[index]!;
    if (character === "\\" && index + 1 < text.length) words[words.length - 1] += text[++index]!;
    else if (character === quote) quote = undefined;
    else if (!quote && (character === '"' || character === "'")) quote = character;
    else if (!quote && " \t\r\n".includes(character)) words.push("");
    else words[words.length - 1] += character;
  }
  return words.filter(Boolean);
}

export class ResponseFileError extends Error {}

/** Puts the words of FILE in the place of each @FILE. One that does not exist stays as it is. */
export function expandResponseFiles(
  args: readonly string[],
  readFile: (path: string) => Uint8Array,
  open: readonly string[] = [],
): readonly string[] {
  if (!args.some((arg) => arg.startsWith("@"))) return args;
  return args.flatMap((arg) => {
    if (!arg.startsWith("@")) return arg;
    const path = arg.slice(1);
    if (open.includes(path) || open.length >= LIMITS.responseFileNesting) {
      throw new ResponseFileError(`recursive expansion of: '${path}'`);
    }
    let bytes;
    try {
      bytes = readFile(path);
    } catch (error) {
      if (errorCode(error) === "ENOENT") return arg;
      throw new ResponseFileError(`Could not open response file '${path}': ${describeError(error)}`);
    }
    return expandResponseFiles(splitWords(toUtf8(bytes).toString()), readFile, [...open, path]);
  });
}
