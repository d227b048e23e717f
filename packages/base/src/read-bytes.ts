import fs from "node:fs";

/** Fewer if the file ends first. */
export function readBytes(file: string, length: number, position: number | null = null): Buffer {
  const descriptor = fs.openSync(file, "r");
  try {
    const bytes = Buffer.allocUnsafe(length);
    return bytes.subarray(0, fs.readSync(descriptor, bytes, 0, length, position));
  } finally {
    fs.closeSync(descriptor);
  }
}
