import { readVariable } from "@tslit/base";
import type { Script } from "../script.ts";
import { plainText } from "../syntax/render.ts";

/** A shorter value, such as "1" or "true", turns up in output by chance. */
const DISTINCT_LENGTH = 6;

/** Puts `$NAME` in place of the value of each secret variable. */
export class Secrets {
  /** For any text. */
  readonly hide: (text: string) => string;
  /** For a command whose variables have been expanded. It also hides the short values that the lines ask for. */
  readonly hideInCommand: (text: string) => string;

  constructor({ secretVariables = [], env, lines = [] }: Pick<Script, "secretVariables" | "env"> & Partial<Script>) {
    const spellings = secretVariables.flatMap((name) =>
      spellingsOf(readVariable(env, name) ?? "").map((text) => [text, name] as const),
    );
    const isAskedFor = (name: string): boolean => lines.some(({ text }) => plainText(text).includes(name));
    this.hide = replacing(spellings.filter(([text]) => text.length >= DISTINCT_LENGTH));
    this.hideInCommand = replacing(
      spellings.filter(([text, name]) => text.length >= DISTINCT_LENGTH || isAskedFor(name)),
    );
  }
}

/** As it is, as our log and bash's trace quote it, and line by line, since a log frames each line. */
function spellingsOf(value: string): string[] {
  const quoted = [`'"'"'`, `'\\''`, `\\'`].map((quote) => value.replaceAll("'", quote));
  // bash splits a variable that is not quoted, and shows each word by itself.
  const pieces = [...value.split(/\r?\n/), ...value.split(/\s+/)].filter(({ length }) => length >= DISTINCT_LENGTH);
  return value === "" ? [] : [...new Set([value, ...quoted, ...pieces])];
}

function replacing(spellings: readonly (readonly [string, string])[]): (text: string) => string {
  if (spellings.length === 0) return (text) => text;
  const names = new Map(spellings);
  const longestFirst = [...names.keys()].sort((left, right) => right.length - left.length);
  const pattern = new RegExp(longestFirst.map((text) => text.replace(/[^\w\s]/g, "\\$&")).join("|"), "g");
  return (text) => text.replace(pattern, (found) => `$${names.get(found)}`);
}
