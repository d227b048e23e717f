import { BROKEN_PIPE, type Prepare, type Run } from "./builtin.ts";

interface Dialect {
  readonly option: RegExp;
  /** Its groups: a letter, octal digits, hexadecimal digits and a code point. */
  readonly escape: RegExp;
}

/** lit has an `echo` of its own, with Python's escapes, but runs the system's in a pipeline. We follow GNU's there. */
const ALONE: Dialect = {
  option: /^-[ne]$/,
  escape: /\\(?:([abfnrtv\\'"\n])|([0-7]{1,3})|x([\da-fA-F]{2})|(u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}))/g,
};
const PIPED: Dialect = {
  option: /^-[neE]+$/,
  escape: /\\(?:([abcefnrtv\\])|(0[0-7]{0,3}|[0-7]{1,3})|x([\da-fA-F]{1,2}))/g,
};

const BASH: Dialect = {
  option: /^-[neE]+$/,
  escape: /\\(?:([abceEfnrtv\\])|(0[0-7]{0,3})|x([\da-fA-F]{1,2}))/g,
};

const LETTERS: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  e: "\x1b",
  E: "\x1b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
  "\n": "",
};

export const echo: Prepare = (args, isPiped) => echoIn(isPiped ? PIPED : ALONE, args);
export const bashEcho: Prepare = (args) => echoIn(BASH, args);

function echoIn(dialect: Dialect, args: readonly string[]): Run {
  const firstWord = args.findIndex((argument) => !dialect.option.test(argument));
  const optionCount = firstWord < 0 ? args.length : firstWord;
  const options = args.slice(0, optionCount).join("");
  const text = args.slice(optionCount).join(" ");
  const end = options.includes("n") ? "" : "\n";
  const hasEscapes = options.lastIndexOf("e") > options.lastIndexOf("E");
  const output = hasEscapes ? unescape(text, end, dialect) : Buffer.from(text + end);
  return async ({ stdout }) => ((await stdout.write(output)) ? 0 : BROKEN_PIPE);
}

function unescape(text: string, end: string, { escape }: Dialect): Buffer {
  const pieces: Buffer[] = [];
  let position = 0;
  for (const match of text.matchAll(escape)) {
    const [whole, letter, octal, hexadecimal, codePoint] = match;
    pieces.push(Buffer.from(text.slice(position, match.index)));
    position = match.index + whole.length;
    if (letter === "c") return Buffer.concat(pieces);
    if (letter !== undefined) pieces.push(Buffer.from(LETTERS[letter] ?? letter));
    else if (codePoint !== undefined) pieces.push(Buffer.from(String.fromCodePoint(parseInt(codePoint.slice(1), 16))));
    else pieces.push(Buffer.of(octal === undefined ? parseInt(hexadecimal!, 16) : parseInt(octal, 8)));
  }
  return Buffer.concat([...pieces, Buffer.from(text.slice(position) + end)]);
}
