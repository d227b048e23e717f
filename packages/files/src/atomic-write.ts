import fs from "node:fs";
import path from "node:path";

const FLUSH_CHARACTERS = 1 << 16;

export type FileContents = string | Uint8Array | Iterable<string>;

/**
 * Replaces `file` in one step, so that a reader sees the old contents or the new and never a part. A symbolic link
 * is written through and the file's mode is kept. A device or pipe is written in place, and so is the file that our
 * own output goes to, which is what /dev/stdout is after "> log".
 */
export function writeFileAtomically(file: string, contents: FileContents): void {
  const existing = fs.statSync(file, { throwIfNoEntry: false });
  if (existing && !existing.isFile()) return writeInPlace(file, contents);
  const stream = existing && standardStreamTo(existing);
  if (stream) return writeTo(stream, contents);
  const target = endOfLinks(file);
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
  if (existing && (!existing.isFile() || standardStreamTo(existing))) return;
  const temporary = temporaryBeside(endOfLinks(file));
  fs.writeFileSync(temporary, "");
  fs.unlinkSync(temporary);
}

function temporaryBeside(file: string): string {
  return path.join(path.dirname(file), `.tslit-${process.pid}-${Math.random().toString(36).slice(2)}`);
}

function standardStreamTo({ dev, ino }: fs.Stats): number | undefined {
  return [1, 2].find((descriptor) => {
    const stream = fs.fstatSync(descriptor);
    return stream.isFile() && stream.dev === dev && stream.ino === ino;
  });
}

/** The file at the end need not exist yet. There is no loop, as `stat` would have failed on one. */
function endOfLinks(file: string): string {
  if (!fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return file;
  return endOfLinks(path.resolve(fs.realpathSync(path.dirname(file)), fs.readlinkSync(file)));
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
