import fs from "node:fs";
import path from "node:path";
import writeFileAtomic from "write-file-atomic";
import { orUndefined } from "./errors.ts";

const FLUSH_CHARACTERS = 1 << 16;

export type FileContents = string | Uint8Array | Iterable<string>;

/**
 * Replaces `file` in one step, so that a reader sees the old contents or the new and never a part. A symbolic link
 * is written through and the file's mode and owner are kept. A device or pipe is written in place, and so is the file that our
 * own output goes to, which is what /dev/stdout is after "> log".
 */
export function writeFileAtomically(file: string, contents: FileContents): void {
  const existing = statIfThere(file);
  const stream = existing && standardStreamTo(existing);
  if (stream) return writeTo(stream, contents);
  const isReplaceable = existing ? existing.isFile() : !fs.lstatSync(file, { throwIfNoEntry: false });
  if (!isReplaceable) return writeInPlace(file, contents);
  // The library takes its data whole, and does not notice when a full disk takes only a part of it.
  writeFileAtomic.sync(file, "", { fsync: false, tmpfileCreated: (draft) => writeInPlace(draft, contents) });
}

/** Throws the error that `writeFileAtomically` would meet on opening `file`. */
export function assertWritable(file: string): void {
  const existing = statIfThere(file);
  // Windows lets a folder be opened for writing, but no system lets it be read as a file.
  if (existing?.isDirectory()) fs.readFileSync(file);
  if (existing) fs.accessSync(file, fs.constants.W_OK);
  if (existing && (!existing.isFile() || standardStreamTo(existing))) return;
  // With the separator, a file in place of the folder is an error too.
  fs.accessSync(path.dirname(existing ? fs.realpathSync(file) : file) + path.sep, fs.constants.W_OK);
}

/** Windows numbers its files with 64 bits, so as plain numbers two neighbours would look the same. */
function statIfThere(file: string): fs.BigIntStats | undefined {
  return fs.statSync(file, { throwIfNoEntry: false, bigint: true });
}

/** The descriptor of our own stdout or stderr, if that goes to this plain file. */
export function standardStreamTo({ dev, ino }: fs.BigIntStats): number | undefined {
  return [1, 2].find((descriptor) => {
    // It may be closed, or on Windows be a console or NUL.
    const stream = orUndefined(() => fs.fstatSync(descriptor, { bigint: true }));
    return stream?.isFile() && stream.dev === dev && stream.ino === ino;
  });
}

function writeInPlace(file: string, contents: FileContents): void {
  const descriptor = fs.openSync(file, "w");
  try {
    writeTo(descriptor, contents);
  } finally {
    fs.closeSync(descriptor);
  }
}

function writeTo(descriptor: number, contents: FileContents): void {
  if (typeof contents === "string" || contents instanceof Uint8Array) return fs.writeFileSync(descriptor, contents);
  let pending = "";
  for (const piece of contents) {
    pending += piece;
    if (pending.length < FLUSH_CHARACTERS) continue;
    fs.writeFileSync(descriptor, pending);
    pending = "";
  }
  fs.writeFileSync(descriptor, pending);
}
