// A line with a byte outside printable ASCII is written with backslash escapes, and " (esc)" after it.
export const ESC = " (esc)";

const LETTERS: Readonly<Record<string, string>> = { "\t": "t", "\r": "r", "\\": "\\" };
const MEANINGS: Readonly<Record<string, string>> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

export const needsEscapes = (text: string): boolean => /[^ -~]/.test(text);

export const escapeLine = (text: string): string => (needsEscapes(text) ? escapeText(text) + ESC : text);

export const escapeText = (text: string): string =>
  text.replace(/[^ -[\]-~]/g, (byte) => (LETTERS[byte] ? `\\${LETTERS[byte]}` : asHex(byte)));

export const asHex = (byte: string): string => `\\x${byte.charCodeAt(0).toString(16).padStart(2, "0")}`;

/** It reads all of Python's escapes for bytes, though only some are ever written. */
export function unescapeLine(line: string): string {
  if (!line.endsWith(ESC)) return line;
  return line.slice(0, -ESC.length).replace(/\\(x[\da-fA-F]{2}|[0-7]{1,3}|[abfnrtv\\'"])/g, (_, code: string) => {
    if (!/^[x\d]/.test(code)) return MEANINGS[code] ?? code;
    return String.fromCharCode(code[0] === "x" ? parseInt(code.slice(1), 16) : parseInt(code, 8));
  });
}
