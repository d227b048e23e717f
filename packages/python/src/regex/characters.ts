// The parts of a pattern that match one character:
//   class  = "[" "^"? member (member | "-")* "]"      a "]" that comes first is a member
//   member = single ("-" single)? | category
//   single = character | "\" (control | "x" hex{2} | "u" hex{4} | "U" hex{8} | octal{1,3} | punctuation)
import type { Scanner } from "./scanner.ts";
import { TranslationError, type Category, type CharacterSet, type CodeRange } from "./syntax.ts";

/** The inline flags in force, such as "is". */
export type Flags = string;

export const CONTROL_ESCAPES: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
  "\\": "\\",
};

/** Parses what follows a "[". */
export function parseClass(scanner: Scanner, flags: Flags): CharacterSet {
  const negated = scanner.skip("^");
  const ranges: CodeRange[] = [];
  const categories: Category[] = [];
  do {
    const first = parseMember(scanner, flags);
    const last = !scanner.sees("-]") && scanner.skip("-") ? parseMember(scanner, flags) : first;
    if (typeof first === "number" && typeof last === "number" && first <= last) ranges.push([first, last]);
    else if (typeof first !== "number" && first === last) categories.push(first);
    else throw new TranslationError("a [...] class has a bad range");
  } while (!scanner.skip("]"));
  return { kind: "set", negated, ranges: withOtherCases(ranges, flags), categories };
}

export function setOf(member: number | Category, flags: Flags): CharacterSet {
  return typeof member === "number"
    ? { kind: "set", negated: false, ranges: withOtherCases([[member, member]], flags), categories: [] }
    : { kind: "set", negated: false, ranges: [], categories: [member] };
}

/** Parses what follows a backslash, as a code point or a category. */
export function parseCharacterEscape(scanner: Scanner, flags: Flags): number | Category {
  const octal = scanner.match(/[0-7]{1,3}/y);
  if (octal) return octalValue(octal[0]);
  const hexadecimal = scanner.match(/x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:10|0[\da-fA-F])[\da-fA-F]{4}/y);
  if (hexadecimal) return parseInt(hexadecimal[0].slice(1), 16);
  const letter = scanner.next("the last escape");
  if ("dswDSW".includes(letter)) {
    return { name: letter.toLowerCase() as Category["name"], negated: letter < "a", ascii: flags.includes("a") };
  }
  if (letter === "N") throw new TranslationError("a named character, \\N{...}, is not supported");
  const control = CONTROL_ESCAPES[letter];
  if (control === undefined && /[a-zA-Z\d]/.test(letter)) throw new TranslationError(`\\${letter} is a bad escape`);
  return (control ?? letter).codePointAt(0)!;
}

export function octalValue(digits: string): number {
  const value = parseInt(digits, 8);
  if (value > 0xff) throw new TranslationError(`the octal escape \\${digits} is past \\377`);
  return value;
}

function parseMember(scanner: Scanner, flags: Flags): number | Category {
  return scanner.skip("\\") ? parseCharacterEscape(scanner, flags) : scanner.next("a [...] class").codePointAt(0)!;
}

// JavaScript's "i" flag cannot cover just part of a pattern, so each set lists its other cases itself.
function withOtherCases(ranges: readonly CodeRange[], flags: Flags): readonly CodeRange[] {
  if (!flags.includes("i")) return ranges;
  const members = ranges.map((range) => range.map((code) => `\\u{${code.toString(16)}}`).join("-")).join("");
  const [exact, anyCase] = [new RegExp(`[${members}]`, "u"), new RegExp(`[${members}]`, "giu")];
  const ascii = flags.includes("a");
  const variants: string[] = (ascii ? ASCII_LETTERS : casedCharacters()).match(anyCase) ?? [];
  if (!ascii && variants.some((letter) => FORMS_OF_I.includes(letter))) variants.push(...FORMS_OF_I);
  const others = [...new Set(variants)].filter(
    (letter) => !exact.test(letter) && (!ascii || exact.test(letter.toLowerCase()) || exact.test(letter.toUpperCase())),
  );
  return [...ranges, ...others.map((letter): CodeRange => [letter.codePointAt(0)!, letter.codePointAt(0)!])];
}

const ASCII_LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
/** Python takes these as one letter, and Unicode's case folding does not. */
const FORMS_OF_I = ["i", "I", "\u0130", "\u0131"];
const END_OF_CASED_PLANES = 0x20000;
let cased: string | undefined;

function casedCharacters(): string {
  cased ??= Array.from({ length: END_OF_CASED_PLANES }, (_, code) => String.fromCodePoint(code))
    .join("")
    .replace(/\P{Changes_When_Casemapped}+/gu, "");
  return cased;
}
