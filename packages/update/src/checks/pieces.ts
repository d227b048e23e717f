// pattern = (token | hole)*
// hole    = "{{" regex "}}" | "[[" variable "]]"
import type { Wording } from "./check.ts";

export interface Piece {
  readonly text: string;
  readonly isHole: boolean;
}

const TOKEN = /[A-Za-z_\x80-\xff]+|\d+|[ \t]+|[^]/g;
/** In "[[[" the first bracket is text. */
const HOLE_START = /\{\{|\[\[(?!\[)/;

export const tokensOf = (text: string): string[] => text.match(TOKEN) ?? [];

export const isWord = (token: string): boolean => /^[\w\x80-\xff]/.test(token);

export const isSpace = (token: string): boolean => /^[ \t]/.test(token);

export function piecesOf({ pattern, literal }: Pick<Wording, "pattern" | "literal">): Piece[] {
  const pieces: Piece[] = [];
  for (let rest = pattern; rest !== "";) {
    const start = literal ? -1 : rest.search(HOLE_START);
    for (const text of tokensOf(start < 0 ? rest : rest.slice(0, start))) pieces.push({ text, isHole: false });
    if (start < 0) break;
    const end = holeEnd(rest, start);
    pieces.push({ text: rest.slice(start, end), isHole: true });
    rest = rest.slice(end);
  }
  return pieces;
}

/** The variable that a hole captures, if it does. */
export const definedBy = (hole: string): string | undefined => /^\[\[(?:#[^:,]*,|#)?\s*(\$?\w+)\s*:/.exec(hole)?.[1];

function holeEnd(text: string, start: number): number {
  if (text[start] === "{") return text.includes("}}", start) ? text.indexOf("}}", start) + 2 : text.length;
  for (let index = start + 2, depth = 0; index < text.length; index++) {
    if (text[index] === "\\") index++;
    else if (text[index] === "[") depth++;
    else if (text[index] === "]" && depth-- === 0) return index + 2;
  }
  return text.length;
}
