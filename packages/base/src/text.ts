import { isUtf8 } from "node:buffer";
import fs from "node:fs";

export type TextEncoding = "utf-8" | "utf-8-bom" | "utf-16le" | "utf-16be";

/** The encoding that a byte-order mark declares. Without one the bytes are taken as they are. */
export function detectEncoding(bytes: Uint8Array): TextEncoding {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return "utf-8-bom";
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  return "utf-8";
}

/** Drops a byte-order mark and turns UTF-16 into UTF-8. Other bytes, Latin-1 among them, stay as they are. */
export function toUtf8(bytes: Uint8Array): Buffer {
  const buffer = asBuffer(bytes);
  const encoding = detectEncoding(buffer);
  if (encoding === "utf-8") return buffer;
  if (encoding === "utf-8-bom") return buffer.subarray(3);
  return Buffer.from(new TextDecoder(encoding).decode(buffer));
}

/** The inverse of `toUtf8`, for writing an edited file back as it was saved. */
export function fromUtf8(utf8: Buffer, encoding: TextEncoding): Buffer {
  if (encoding === "utf-8") return utf8;
  if (encoding === "utf-8-bom") return Buffer.concat([Buffer.from("\ufeff"), utf8]);
  const units = Buffer.from(`\ufeff${utf8.toString()}`, "utf16le");
  return encoding === "utf-16be" ? units.swap16() : units;
}

/** Reads a file that a person saved, as UTF-8 or as its byte-order mark says. Line ends are kept. */
export function readTextFile(file: string): string {
  return toUtf8(fs.readFileSync(file === "/dev/stdin" && process.platform === "win32" ? 0 : file)).toString();
}

/** `bytes` has one character for each byte. Undefined if they are not UTF-8. */
export function decodeIfUtf8(bytes: string): string | undefined {
  if (!/[\x80-\xff]/.test(bytes)) return bytes;
  const buffer = Buffer.from(bytes, "latin1");
  return isUtf8(buffer) ? buffer.toString() : undefined;
}

/** The same memory, not a copy. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
