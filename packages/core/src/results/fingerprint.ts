import fs from "node:fs";
import { orUndefined, readBytes, toUtf8 } from "@tslit/base";

const HEAD_BYTES = 4096;

/** The SHA-256 of the sorted names, each followed by a newline, so it is the same on every machine. */
export function fingerprintOf(names: readonly string[]): string {
  return sha256(names.length === 0 ? [] : [`${names.toSorted().join("\n")}\n`]);
}

/** The SHA-256 of the files' text, whatever encoding and line ends a checkout has given it. */
export function fingerprintOfContents(files: Iterable<string>): string {
  return sha256(textsOf(files));
}

function sha256(parts: Iterable<string | Buffer>): string {
  // Loaded on demand: node:crypto costs start-up time that most runs need not pay.
  const hash = process.getBuiltinModule("node:crypto").createHash("sha256");
  for (const part of parts) hash.update(part);
  return hash.digest("hex");
}

function* textsOf(files: Iterable<string>): Generator<string | Buffer> {
  for (const file of files) {
    const text = readIfText(file) ?? Buffer.alloc(0);
    yield text.includes("\r") ? Buffer.from(text.toString("latin1").replaceAll("\r\n", "\n"), "latin1") : text;
    yield "\0";
  }
}

/** A test program is built anew on each machine, and a virtual test may have no file. */
function readIfText(file: string): Buffer | undefined {
  return orUndefined(() =>
    toUtf8(readBytes(file, HEAD_BYTES)).includes(0) ? undefined : toUtf8(fs.readFileSync(file)),
  );
}
