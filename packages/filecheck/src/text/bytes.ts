// FileCheck matches bytes. Inside this package text is a "byte string", with one character for each byte,
// so that offsets and columns are LLVM's and V8's fast string search applies.
import { asBuffer } from "@tslit/base";

const TAB = 9;
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const SPACE = 32;
const SMALL_BYTES = 1 << 16;
const NON_ASCII = /[^\0-\x7f]/;

export const isAscii = (text: string): boolean => !NON_ASCII.test(text);

export const encodeText = (text: string): string => (isAscii(text) ? text : Buffer.from(text).toString("latin1"));

export const decodeText = (bytes: string): string => (isAscii(bytes) ? bytes : toBuffer(bytes).toString());

export const toBuffer = (bytes: string): Buffer => Buffer.from(bytes, "latin1");

/** A copy to keep, since a slice would keep its whole file in memory. */
export const detach = (bytes: string): string => toBuffer(bytes).toString("latin1");

/** Turns CRLF into LF and, unless whitespace is strict, each run of blanks into one space. */
export function canonicalize(bytes: Uint8Array, strictWhitespace: boolean): string {
  if (bytes.length <= SMALL_BYTES) {
    const text = asBuffer(bytes).toString("latin1").replace(/\r\n/g, "\n");
    return strictWhitespace ? text : text.replace(/\t[ \t]*| [ \t]+/g, " ");
  }
  const output = Buffer.allocUnsafe(bytes.length);
  return output.toString("latin1", 0, copyCanonical(bytes, output, strictWhitespace));
}

/** Returns the length. Once V8 has optimised it, this loop is three times as fast as String.replace. */
function copyCanonical(bytes: Uint8Array, output: Uint8Array, strictWhitespace: boolean): number {
  let length = 0;
  let afterBlank = false;
  for (let index = 0, end = bytes.length; index < end; index++) {
    const byte = bytes[index]!;
    if ((byte === SPACE || byte === TAB) && !strictWhitespace) {
      if (!afterBlank) output[length++] = SPACE;
      afterBlank = true;
    } else if (byte !== CARRIAGE_RETURN || bytes[index + 1] !== LINE_FEED) {
      output[length++] = byte;
      afterBlank = false;
    }
  }
  return length;
}

/** Only A to Z have a lower case: other bytes may be parts of UTF-8 characters. */
export function lowerCase(bytes: string): string {
  return isAscii(bytes) ? bytes.toLowerCase() : bytes.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

export const isBlank = (code: number): boolean => code === SPACE || code === TAB;

export const isLineBreak = (code: number): boolean => code === LINE_FEED || code === CARRIAGE_RETURN;

export const trimBlanks = (text: string): string => trimBlanksAtEnd(text).replace(/^[ \t]+/, "");

export function trimBlanksAtEnd(text: string): string {
  let end = text.length;
  while (end > 0 && isBlank(text.charCodeAt(end - 1))) end--;
  return text.slice(0, end);
}
