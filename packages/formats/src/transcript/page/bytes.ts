import { isUtf8 } from "node:buffer";
import { decodeIfUtf8 } from "@tslit/base";

/** The bytes of one character outside ASCII. */
export const WIDE_CHARACTER = "[\\xc2-\\xdf][\\x80-\\xbf]|[\\xe0-\\xef][\\x80-\\xbf]{2}|[\\xf0-\\xf4][\\x80-\\xbf]{3}";
const NOT_PLAIN = new RegExp(`[\\0-\\x08\\n-\\x1f\\x7f]+|${WIDE_CHARACTER}|[\\x80-\\xff]`, "g");

export function decode(bytes: string): string {
  return decodeIfUtf8(bytes) ?? bytes;
}

/** Spells out control characters, and bytes that are not UTF-8, as in "{{\x1b}}". */
export function escapeBytes(text: string): string {
  return text.replace(NOT_PLAIN, (unit) => {
    const bytes = Buffer.from(unit, "latin1");
    const isShown = unit >= "\x80" && isUtf8(bytes) && !/^\xc2[\x80-\x9f]/.test(unit);
    return isShown ? unit : `{{${bytes.toString("hex").replace(/../g, "\\x$&")}}}`;
  });
}
