import fs from "node:fs";
import path from "node:path";
import { uniqueName } from "@tslit/base";
import { closeDescriptor, openDescriptor, writeAll } from "./files.ts";
import type { Source } from "./streams.ts";

/** A JavaScript string holds little more. */
const MAX_INPUT_BYTES = 500_000_000;
const MAX_BYTES_IN_MEMORY = 16 << 20;

export class InputTooLargeError extends Error {
  constructor() {
    super(`the input is larger than the limit of ${MAX_INPUT_BYTES / 1e6} MB`);
  }
}

/** A long stream waits in a temporary file, so that one past the limit is refused without ever being in memory. */
export async function readAll(source: Source): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  while (length <= MAX_BYTES_IN_MEMORY) {
    const chunk = await source.read();
    if (chunk === undefined) return chunks.length === 1 ? chunks[0]! : Buffer.concat(chunks, length);
    chunks.push(Buffer.from(chunk));
    length += chunk.length;
  }
  const spool = await openSpool();
  try {
    for (const chunk of chunks.splice(0)) writeAll(spool, chunk);
    for (let chunk = await source.read(); chunk !== undefined; chunk = await source.read()) {
      length += chunk.length;
      if (length > MAX_INPUT_BYTES) throw new InputTooLargeError();
      writeAll(spool, chunk);
    }
    return readStart(spool, length);
  } finally {
    closeDescriptor(spool);
  }
}

/** The first bytes of a regular file. Undefined for a pipe, a device or a file of unknown size, which need `readAll`. */
export function readRegularFile(file: string, maxBytes = Infinity): Buffer | undefined {
  // Even opening a named pipe would be seen by its writer.
  const stats = fs.statSync(file);
  if (!stats.isFile() || stats.size === 0) return undefined;
  const length = Math.min(stats.size, maxBytes);
  if (length > MAX_INPUT_BYTES) throw new InputTooLargeError();
  const descriptor = openDescriptor(file, fs.constants.O_RDONLY);
  try {
    return readStart(descriptor, length);
  } finally {
    closeDescriptor(descriptor);
  }
}

function readStart(descriptor: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  let filled = 0;
  while (filled < length) {
    const count = fs.readSync(descriptor, bytes, filled, length - filled, filled);
    if (count === 0) break;
    filled += count;
  }
  return bytes.subarray(0, filled);
}

async function openSpool(): Promise<number> {
  const { tmpdir } = await import("node:os");
  const file = path.join(tmpdir(), uniqueName("tslit-input"));
  const descriptor = openDescriptor(file, fs.constants.O_RDWR | fs.constants.O_CREAT | fs.constants.O_EXCL, 0o600);
  fs.unlinkSync(file);
  return descriptor;
}
