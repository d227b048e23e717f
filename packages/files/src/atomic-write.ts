import fs from "node:fs";
import path from "node:path";

const FLUSH_CHARACTERS = 1 << 16;

export type FileContents = string | Uint8Array | Iterable<string>;

/**
 * Replaces `file` in one step, so that a reader sees the old contents or the new and never a part. A symbolic link
 * is written through and the file's mode is kept. A device or pipe, such as /dev/stdout, is written in place.
 */
export function writeFileAtomically(file: string, contents: FileContents): void {
  const existing = fs.statSync(file, { throwIfNoEntry: false });
  if (existing && !existing.isFile()) return writeInPlace(file, contents);
  const target = existing ? fs.realpathSync(file) : file;
  const temporary = temporaryBeside(target);
  try {
    writeInPlace(temporary, contents);
    if (existing) fs.chmodSync(temporary, existing.mode);
    fs.renameSync(temporary, target);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

/** Throws the error that `writeFileAtomically` would meet on opening `file`, and leaves nothing behind. */
export function assertWritable(file: string): void {
  const existing = fs.statSync(file, { throwIfNoEntry: false });
  if (existing?.isDirectory()) return fs.closeSync(fs.openSync(file, "r+"));
  if (existing) fs.accessSync(file, fs.constants.W_OK);
  if (existing && !existing.isFile()) return;
  const temporary = temporaryBeside(existing ? fs.realpathSync(file) : file);
  fs.writeFileSync(temporary, "");
  fs.unlinkSync(temporary);
}

function temporaryBeside(file: string): string {
  return path.join(path.dirname(file), `.tslit-${process.pid}-${Math.random().toString(36).slice(2)}`);
}

function writeInPlace(file: string, contents: FileContents): void {
  if (typeof contents === "string" || contents instanceof Uint8Array) return fs.writeFileSync(file, contents);
  const descriptor = fs.openSync(file, "w");
  try {
    let pending = "";
    for (const piece of contents) {
      pending += piece;
      if (pending.length < FLUSH_CHARACTERS) continue;
      fs.writeFileSync(descriptor, pending);
      pending = "";
    }
    fs.writeFileSync(descriptor, pending);
  } finally {
    fs.closeSync(descriptor);
  }
}
