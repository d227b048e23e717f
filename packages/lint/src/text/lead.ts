// Directives count anywhere in a line, but people write them first in a comment. So that is where slips are looked for.
//   lead = opening word rest
//   opening = { punctuation | blank } [ ("REM" | "dnl" | "C") blank ]

/** The first word of a line or of a comment, and what is round it. */
export interface Lead {
  /** The comment's marker, or "" where the word starts the line. */
  readonly marker: string;
  /** Something stands between the marker and the word, such as the bullet of a list. */
  readonly isDecorated: boolean;
  /** A dash touches the word, which makes it part of the word for FileCheck. */
  readonly followsDash: boolean;
  readonly followsCode: boolean;
  readonly word: string;
  readonly rest: string;
}

const LINE_START = /^([^\w"'`\u0080-\uffff]*(?:(?:REM|rem|dnl|C)[ \t]+)?)(\w[\w-]*)(.*)/s;
const TRAILING_COMMENT = /[ \t](\/\/+|\/\*|--|[;#@!%])[ \t]*([A-Za-z][\w-]*)/g;

/** A comment after code counts only if it has one of `markers`, since `#` and `;` mean other things elsewhere. */
export function leadsOf(text: string, markers: ReadonlySet<string>): Lead[] {
  const [, opening, word, rest] = LINE_START.exec(text) ?? [];
  const first = opening === undefined ? undefined : toLead(opening, word!, rest!);
  // Most lines are code or prose. A word with neither a capital nor a colon is no directive, however it was mistyped.
  const leads = first && (/[A-Z]/.test(first.word) || first.rest.includes(":")) ? [first] : [];
  if (first?.marker && markers.has(first.marker)) return leads;
  for (const match of text.matchAll(TRAILING_COMMENT)) {
    if (match.index < (opening?.length ?? 0) || !markers.has(match[1]!)) continue;
    return [
      ...leads,
      toLead(match[0].slice(0, -match[2]!.length), match[2]!, text.slice(match.index + match[0].length), true),
    ];
  }
  return leads;
}

/** The comment marker at the end of what stands before a directive. */
export function markerOf(leader: string): string {
  return leader.trim().split(/\s/).at(-1)!;
}

function toLead(opening: string, word: string, rest: string, followsCode = false): Lead {
  const [marker = "", decoration] = opening.trim().split(/\s/, 2);
  return { marker, isDecorated: decoration !== undefined, followsDash: opening.endsWith("-"), followsCode, word, rest };
}
