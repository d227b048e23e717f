import { readVariable } from "@tslit/base";
import type { Script } from "../script.ts";
import { plainText } from "../syntax/render.ts";

/** A shorter value, such as "1" or "true", turns up in output by chance. */
const DISTINCT_LENGTH = 6;
/** Of such a variable we also hide a short value, and the start of one that an excerpt has cut off. */
const CREDENTIAL = /TOKEN|SECRET|PASS(?:WORD|WD|PHRASE|$)|KEY|CREDENTIAL|(?:^|_)(?:PIN|OTP|AUTH)(?:_|$)/i;

type Spelling = readonly [text: string, name: string];

/** Puts `$NAME` in place of the value of each secret variable. */
export class Secrets {
  /** For any text. */
  readonly hide: (text: string) => string;
  /** For a command whose variables have been expanded. It also hides the short values that the lines ask for. */
  readonly hideInCommand: (text: string) => string;

  constructor({ secretVariables = [], env, lines = [] }: Pick<Script, "secretVariables" | "env"> & Partial<Script>) {
    const spellings = secretVariables.flatMap((name) =>
      spellingsOf(readVariable(env, name) ?? "").map((text): Spelling => [text, name]),
    );
    const isAskedFor = (name: string): boolean => lines.some(({ text }) => plainText(text).includes(name));
    const isSecret = ([text, name]: Spelling): boolean =>
      text.length >= DISTINCT_LENGTH || (text.length > 1 && CREDENTIAL.test(name));
    this.hide = replacing(spellings.filter(isSecret));
    this.hideInCommand = replacing(spellings.filter((spelling) => isSecret(spelling) || isAskedFor(spelling[1])));
  }
}

/** As it is, as shells, JSON and URLs quote it, and line by line, since a log frames each line. */
function spellingsOf(value: string): string[] {
  const quoted = [`'"'"'`, `'\\''`, `\\'`].map((quote) => value.replaceAll("'", quote));
  const escaped = [JSON.stringify(value).slice(1, -1), encodeURIComponent(value)];
  // bash splits a variable that is not quoted, and shows each word by itself.
  const pieces = [...value.split(/\r?\n/), ...value.split(/\s+/)].filter(({ length }) => length >= DISTINCT_LENGTH);
  return value === "" ? [] : [...new Set([value, ...quoted, ...escaped, ...pieces])];
}

function replacing(spellings: readonly Spelling[]): (text: string) => string {
  if (spellings.length === 0) return (text) => text;
  const names = new Map(spellings);
  const longestFirst = [...names.keys()].sort((left, right) => right.length - left.length);
  const pattern = new RegExp(longestFirst.map(patternOf).join("|"), "g");
  const cuttable = spellings.filter(([text, name]) => text.length > DISTINCT_LENGTH && CREDENTIAL.test(name));
  return (text) =>
    cuttable.reduce(
      hideCutOff,
      text.replace(pattern, (found) => `$${names.get(found)}`),
    );
}

/** A short value counts only as a whole word. */
function patternOf(text: string): string {
  return text.length >= DISTINCT_LENGTH ? escape(text) : `(?<![A-Za-z\\d$])${escape(text)}(?![A-Za-z\\d])`;
}

/** The start of the value, before "..." or the end of a line. */
function hideCutOff(text: string, [value, name]: Spelling): string {
  const start = new RegExp(`${escape(value.slice(0, DISTINCT_LENGTH))}.{0,${value.length}}?(?=\\.\\.\\.|$)`, "gm");
  return text.replace(start, (found) => (value.startsWith(found) ? `$${name}` : found));
}

const escape = (text: string): string => text.replace(/[^\w\s]/g, "\\$&");
