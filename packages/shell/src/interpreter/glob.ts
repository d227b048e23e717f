// pattern = { "*" | "?" | "[" ["!"] members "]" | character }, matched one folder at a time.
// A wildcard matches a leading dot only if the pattern for that name starts with one.
// On Windows a backslash parts folders too, and letters match in either case.
import fs from "node:fs";
import path from "node:path";
import { namesIn, orUndefined } from "@tslit/base";
import { locate } from "@tslit/process";

/** Text in which wildcards count, or do not. */
export interface PatternPiece {
  readonly text: string;
  readonly isLiteral: boolean;
}

type Element = string | { readonly kind: "star" } | { readonly kind: "one"; accepts(character: string): boolean };

/** The sorted matches. As in lit they are absolute, even for a relative pattern. */
export function expandGlob(pattern: readonly PatternPiece[], cwd: string): string[] {
  const { start, names } = splitPattern(pattern);
  let matches = [start === "" ? cwd : withoutLastSlash(locate(cwd, start))];
  for (const name of names.map(compile)) matches = matches.flatMap((folder) => matchIn(folder, name));
  return matches.filter(exists).sort();
}

function withoutLastSlash(folder: string): string {
  return folder === path.parse(folder).root ? folder : folder.slice(0, -1);
}

interface Character {
  readonly value: string;
  readonly isLiteral: boolean;
}

/** `start` is the folders before the first wildcard, as they were written, with any drive or share. */
export function splitPattern(
  pattern: readonly PatternPiece[],
  platform = process.platform,
): { readonly start: string; readonly names: readonly Character[][] } {
  const characters = pattern.flatMap(({ text, isLiteral }) => [...text].map((value) => ({ value, isLiteral })));
  const textTo = (end: number): string => characters.slice(0, end).reduce((text, { value }) => text + value, "");
  const separators = platform === "win32" ? "/\\" : "/";
  // The question mark of a long path, \\?\C:\folder, is no wildcard.
  const first = platform === "win32" && /^[\\/]{2}\?[\\/]$/.test(textTo(4)) ? 4 : 0;
  let startLength = first;
  let hasWildcard = false;
  const names: Character[][] = [[]];
  for (let index = first; index < characters.length; index++) {
    const character = characters[index]!;
    hasWildcard ||= !character.isLiteral && "*?[".includes(character.value);
    if (!separators.includes(character.value)) names.at(-1)!.push(character);
    else if (hasWildcard) names.push([]);
    else [startLength, names[0]] = [index + 1, []];
  }
  return { start: textTo(startLength), names };
}

function compile(name: readonly Character[]): Element[] {
  const special = name.map(({ value, isLiteral }) => (isLiteral ? "" : value));
  const lastClose = special.lastIndexOf("]");
  const elements: Element[] = [];
  for (let index = 0; index < name.length; index++) {
    const isNegated = special[index + 1] === "!";
    const firstMember = index + (isNegated ? 2 : 1);
    if (special[index] === "*") elements.push({ kind: "star" });
    else if (special[index] === "?") elements.push({ kind: "one", accepts: () => true });
    else if (special[index] !== "[" || lastClose <= firstMember) elements.push(name[index]!.value);
    else {
      index = special.indexOf("]", firstMember + 1);
      const members = name.slice(firstMember, index).map(({ value }) => fold(value));
      elements.push({ kind: "one", accepts: (character) => isMember(fold(character), members) !== isNegated });
    }
  }
  return elements;
}

function isMember(character: string, members: readonly string[]): boolean {
  for (let index = 0; index < members.length; index++) {
    const low = members[index]!;
    if (members[index + 1] === "-" && index + 2 < members.length) index += 2;
    if (low <= character && character <= members[index]!) return true;
  }
  return false;
}

function matchIn(folder: string, pattern: readonly Element[]): string[] {
  if (pattern.length === 0) return [folder + path.sep];
  if (pattern.every((element) => typeof element === "string")) return [locate(folder, pattern.join(""))];
  return namesIn(folder)
    .filter((name) => (pattern[0] === "." || !name.startsWith(".")) && matches([...name], pattern))
    .map((name) => locate(folder, name));
}

/** Only the last star is ever tried again, so the time is at most the product of the two lengths. */
function matches(name: readonly string[], pattern: readonly Element[]): boolean {
  let retry: { next: number; position: number } | undefined;
  let next = 0;
  for (let position = 0; position < name.length || next < pattern.length;) {
    const element = pattern[next++];
    const character = name[position];
    if (typeof element === "object" && element.kind === "star") retry = { next, position };
    else if (
      character !== undefined &&
      (typeof element === "object" ? element.accepts(character) : fold(element ?? "") === fold(character))
    )
      position++;
    else if (retry === undefined || retry.position === name.length) return false;
    else [next, position] = [retry.next, ++retry.position];
  }
  return true;
}

function fold(character: string): string {
  return process.platform === "win32" ? character.toLowerCase() : character;
}

function exists(file: string): boolean {
  return orUndefined(() => fs.lstatSync(file, { throwIfNoEntry: false })) !== undefined;
}
