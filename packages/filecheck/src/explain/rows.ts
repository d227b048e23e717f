import { showInvisible } from "@tslit/base";
import { nameOf, type Check } from "../checks/check.ts";
import { decodeText, encodeText } from "../text/bytes.ts";
import type { Source } from "../text/source.ts";

export interface Row {
  readonly role: string;
  readonly place: string;
  readonly text: string;
}

const LONGEST_TEXT = 300;
const DIFF_ROWS = 4;
const SIGNS: Readonly<Record<string, string>> = {
  expected: "-",
  missing: "-",
  actual: "+",
  extra: "+",
  found: "+",
  nearest: "+",
};

export function checkRow(role: string, check: Check): Row {
  const { source, start, end, line } = check;
  const place = line === undefined ? "option" : `check:${line}`;
  return { role, place, text: check.kind === "empty" ? `(${nameOf(check)})` : source.text.slice(start, end) };
}

export function inputRow(role: string, input: Source, line: number): Row {
  const isPastEnd = input.startOfLine(line) === input.text.length;
  return {
    role,
    place: `input:${line}`,
    text: isPastEnd ? "(end of input)" : input.lineText(line).replace(/^ (?! )/, ""),
  };
}

/** In columns, so that a pattern stands right above the line that it should have matched. */
export function renderRows(rows: readonly Row[]): string[] {
  const widest = (column: "role" | "place"): number =>
    rows.reduce((width, row) => Math.max(width, row[column].length), 0);
  const [roleWidth, placeWidth] = [widest("role"), widest("place")];
  return rows.map(
    ({ role, place, text }) => `${role.padEnd(roleWidth)} ${place.padEnd(placeWidth)} | ${readable(text)}`,
  );
}

/**
 * The first difference, with "-" before a pattern and "+" before the input that stood in its way. Of a search that
 * found nothing, that is the nearest line, or else the lines where the search began.
 */
export function asDiff(rows: readonly Row[]): string[] {
  const hasNearest = rows.some(({ role }) => role === "nearest");
  const shown = hasNearest ? rows.filter(({ role }) => role in SIGNS) : rows.filter(({ role }) => role !== "forbidden");
  // A pattern is never parted from the line that is set against it.
  const count = shown[DIFF_ROWS]?.role === "actual" ? DIFF_ROWS - 1 : DIFF_ROWS;
  const isOnlyLine = (role: string): boolean => role === "from" && shown.length === 2;
  return shown
    .slice(0, count)
    .map(({ role, text }) => `${isOnlyLine(role) ? "+" : (SIGNS[role] ?? " ")} ${readable(text)}`);
}

/** Control bytes would hide a difference, or act on the terminal. */
export function readable(text: string): string {
  const short = text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}...` : text;
  return encodeText(showInvisible(decodeText(short)));
}
