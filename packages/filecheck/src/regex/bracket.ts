// bracket = "[" ["^"] ["]" | "-"] term* ["-"] "]"
// term    = "[:" class ":]" | "[=" element "=]" | symbol ["-" symbol]
// symbol  = "[." element ".]" | any byte, the backslash too
import type { Cursor } from "../text/cursor.ts";
import { LINE_FEED, type ByteSet } from "./nodes.ts";

const UNBALANCED = "brackets ([ ]) not balanced";
const BAD_RANGE = "invalid character range";
const BAD_CLASS = "invalid character class";
const BAD_ELEMENT = "invalid collating element";

/** The cursor is just past the "[". */
export function parseBracket(cursor: Cursor, ignoreCase: boolean): ByteSet {
  const set = new Uint8Array(256);
  const negated = cursor.take("^");
  if (cursor.sees("]") || cursor.sees("-")) set[cursor.next().charCodeAt(0)] = 1;
  while (!cursor.atEnd() && !cursor.sees("]") && !cursor.sees("-]")) addTerm(cursor, set);
  if (cursor.take("-")) set[0x2d] = 1;
  if (!cursor.take("]")) throw cursor.error(UNBALANCED);
  if (ignoreCase) for (let upper = 0x41; upper <= 0x5a; upper++) set[upper] = set[upper + 32]! |= set[upper]!;
  return negated ? set.map((member, byte) => (member || byte === LINE_FEED ? 0 : 1)) : set;
}

function addTerm(cursor: Cursor, set: ByteSet): void {
  if (cursor.sees("-")) throw cursor.error(BAD_RANGE);
  if (cursor.take("[:")) return addClass(cursor, set);
  if (cursor.take("[=")) {
    if (cursor.sees("-") || cursor.sees("]")) throw cursor.error(BAD_ELEMENT);
    set[readElement(cursor, "=]")] = 1;
    return;
  }
  const first = signed(readSymbol(cursor));
  const last = cursor.takeMatch(/-(?=[^\]])/y) ? signed(readSymbol(cursor)) : first;
  if (first > last) throw cursor.error(BAD_RANGE);
  for (let byte = first; byte <= last; byte++) set[byte & 0xff] = 1;
}

/** LLVM orders the ends of a range as C's signed chars. */
const signed = (byte: number): number => (byte << 24) >> 24;

function addClass(cursor: Cursor, set: ByteSet): void {
  if (cursor.atEnd()) throw cursor.error(UNBALANCED);
  const members = CLASSES.get(cursor.takeMatch(/[a-z]+/iy) ?? "");
  if (!members) throw cursor.error(BAD_CLASS);
  if (!cursor.take(":]")) throw cursor.error(cursor.atEnd() ? UNBALANCED : BAD_CLASS);
  for (let byte = 0; byte < 128; byte++) if (members.test(String.fromCharCode(byte))) set[byte] = 1;
}

function readSymbol(cursor: Cursor): number {
  return cursor.take("[.") ? readElement(cursor, ".]") : cursor.next().charCodeAt(0);
}

function readElement(cursor: Cursor, closer: string): number {
  const length = cursor.rest.indexOf(closer);
  if (length < 0) throw cursor.error(UNBALANCED);
  const name = cursor.split(length, closer.length).text;
  const byte = name.length === 1 ? name.charCodeAt(0) : byteNamed(name);
  if (byte === undefined) throw cursor.error(BAD_ELEMENT);
  return byte;
}

function byteNamed(name: string): number | undefined {
  for (const [firstByte, names] of ELEMENT_NAMES) {
    const index = names.split(" ").findIndex((synonyms) => synonyms.split("/").includes(name));
    if (index >= 0) return firstByte + index;
  }
  return undefined;
}

const CLASSES = new Map([
  ["alnum", /[a-z\d]/i],
  ["alpha", /[a-z]/i],
  ["blank", /[ \t]/],
  ["cntrl", /[\x01-\x1f\x7f]/],
  ["digit", /\d/],
  ["graph", /[!-~]/],
  ["lower", /[a-z]/],
  ["print", /[ -~]/],
  ["punct", /[!-/:-@[-`{-~]/],
  ["space", /\s/],
  ["upper", /[A-Z]/],
  ["xdigit", /[a-f\d]/i],
]);

/** POSIX's names for consecutive bytes, from a first one on. */
const ELEMENT_NAMES: readonly (readonly [number, string])[] = [
  [0x00, "NUL SOH STX ETX EOT ENQ ACK BEL/alert BS/backspace HT/tab LF/newline VT/vertical-tab FF/form-feed"],
  [0x0d, "CR/carriage-return SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC IS4/FS IS3/GS IS2/RS IS1/US"],
  [0x20, "space exclamation-mark quotation-mark number-sign dollar-sign percent-sign ampersand apostrophe"],
  [0x28, "left-parenthesis right-parenthesis asterisk plus-sign comma hyphen/hyphen-minus period/full-stop"],
  [0x2f, "slash/solidus zero one two three four five six seven eight nine colon semicolon less-than-sign"],
  [0x3d, "equals-sign greater-than-sign question-mark commercial-at"],
  [0x5b, "left-square-bracket backslash/reverse-solidus right-square-bracket circumflex/circumflex-accent"],
  [0x5f, "underscore/low-line grave-accent"],
  [0x7b, "left-brace/left-curly-bracket vertical-line right-brace/right-curly-bracket tilde DEL"],
];
