// The replacement of Python's `re.sub`:
//   template = (character | "\g<" (name | digits) ">" | "\" digit{1,2} | "\" octal | "\" control)*
// A backslash before any other punctuation stays, and before any other letter is an error.
import { CONTROL_ESCAPES, octalValue } from "./characters.ts";
import { Scanner } from "./scanner.ts";
import { TranslationError, type ParsedRegex } from "./syntax.ts";

/** Text, or the number of a group; 0 is the whole match. */
export type TemplatePart = string | number;

export function parseTemplate(template: string, regex: ParsedRegex): TemplatePart[] {
  const scanner = new Scanner(template);
  const parts: TemplatePart[] = [];
  while (!scanner.atEnd) parts.push(scanner.skip("\\") ? parseEscape(scanner, regex) : scanner.match(/[^\\]+/y)![0]);
  return parts;
}

/** The template for `String.replace`, given what each Python group is numbered in the RegExp. */
export function emitTemplate(parts: readonly TemplatePart[], numbers: ReadonlyMap<number, number>): string {
  const emitPart = (part: TemplatePart, index: number): string => {
    if (typeof part === "string") return part.replaceAll("$", "$$$$");
    if (part === 0) return "$&";
    const number = numbers.get(part)!;
    if (number > 99) throw new TranslationError("a replacement cannot reach past 99 groups");
    const next = parts[index + 1];
    return `$${String(number).padStart(typeof next === "string" && /^\d/.test(next) ? 2 : 1, "0")}`;
  };
  return parts.map(emitPart).join("");
}

function parseEscape(scanner: Scanner, regex: ParsedRegex): TemplatePart {
  const octal = scanner.match(/0[0-7]{0,2}|[0-7]{3}/y);
  if (octal) return String.fromCharCode(octalValue(octal[0]));
  const reference = scanner.match(/(\d\d?)|g<([^>]*)>/y);
  if (reference) {
    const name = reference[1] ?? reference[2]!;
    const group = /^\d+$/.test(name) ? Number(name) : regex.groupNames.get(name);
    if (group !== undefined && group <= regex.groupCount) return group;
    throw new TranslationError(`\\${reference[0]} in the replacement refers to no group`);
  }
  const letter = scanner.next("the last escape of the replacement");
  const control = CONTROL_ESCAPES[letter];
  if (control !== undefined) return control;
  if (/[a-zA-Z]/.test(letter)) throw new TranslationError(`\\${letter} in the replacement is a bad escape`);
  return `\\${letter}`;
}
