import path from "node:path";
import { describeError, readTextFile, UserError } from "@tslit/base";
import { respell } from "./spellings.ts";
import { OPTIONS } from "./table/index.ts";

const MAX_WORDS = 1_000_000;

/**
 * Replaces each `@file` with the file's lines, one argument to a line. Blank lines are passed over, and so are
 * blanks at the end of a line, which would change a filter unseen. Only the value of a parameter keeps them.
 */
export function expandResponseFiles(
  args: readonly string[],
  open: readonly string[] = [],
  expanded: string[] = [],
): string[] {
  for (const argument of args) {
    if (expanded.length > MAX_WORDS) throw new UserError(`the response files hold more than ${MAX_WORDS} arguments`);
    if (argument.length < 2 || !argument.startsWith("@") || readsFiles(expanded.at(-1))) {
      expanded.push(argument);
      continue;
    }
    const file = path.resolve(argument.slice(1));
    if (open.includes(file)) throw new UserError(`the response file ${argument.slice(1)} includes itself`);
    expandResponseFiles(readLines(argument.slice(1)), [...open, file], expanded);
  }
  return expanded;
}

/** Whether the word is an option that takes the next `@file` for a file of its own. */
function readsFiles(word: string | undefined): boolean {
  return word !== undefined && /^--[\w-]+$/.test(word) && OPTIONS[respell(word)[0]!.slice(2)]?.readsFiles === true;
}

function readLines(file: string): string[] {
  try {
    return readTextFile(file)
      .split(/\r\n?|\n/)
      .filter((line) => line.trim() !== "")
      .map((line, index, lines) => {
        if (/^\s*-[\w-]+\s*$/.test(line)) return line.trim();
        return /^(?:-D|--param=)/.test(line) || /^\s*(?:-D|--param)\s*$/.test(lines[index - 1] ?? "")
          ? line
          : line.trimEnd();
      });
  } catch (error) {
    throw new UserError(`cannot read the response file ${file}: ${describeError(error)}`);
  }
}
