import fs from "node:fs";
import path from "node:path";
import { errorCode } from "./errors.ts";
import { uniqueName } from "./unique-name.ts";

const FLUSH_CHARACTERS = 1 << 16;
const RENAME_RETRIES = 40;
const RENAME_RETRY_MS = 25;

export type FileContents = string | Uint8Array | Iterable<string>;

/**
 * Replaces `file` in one step, so that a reader sees the old contents or the new and never a part. A symbolic link
 * is written through and the file's mode is kept. A device or pipe is written in place, and so is the file that our
 * own output goes to, which is what /dev/stdout is after "> log".
 */
export function writeFileAtomically(file: string, contents: FileContents): void {
  const existing = statIfThere(file);
  if (existing && !existing.isFile()) return writeInPlace(file, contents);
  const stream = existing && standardStreamTo(existing);
  if (stream) return writeTo(stream, contents);
  const target = endOfLinks(file);
  const temporary = temporaryBeside(target);
  try {
    writeInPlace(temporary, contents);
    if (existing) fs.chmodSync(temporary, Number(existing.mode));
    renameOver(temporary, target);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

/** Throws the error that `writeFileAtomically` would meet on opening `file`, and leaves nothing behind. */
export function assertWritable(file: string): void {
  const existing = statIfThere(file);
  // Windows lets a folder be opened for writing, but no system lets it be read as a file.
  if (existing?.isDirectory()) fs.readFileSync(file);
  if (existing) fs.accessSync(file, fs.constants.W_OK);
  if (existing && (!existing.isFile() || standardStreamTo(existing))) return;
  const temporary = temporaryBeside(endOfLinks(file));
  fs.writeFileSync(temporary, "");
  fs.unlinkSync(temporary);
}

function temporaryBeside(file: string): string {
  return path.join(path.dirname(file), uniqueName(".tslit"));
}

/** Windows numbers its files with 64 bits, so as plain numbers two neighbours would look the same. */
function statIfThere(file: string): fs.BigIntStats | undefined {
  return fs.statSync(file, { throwIfNoEntry: false, bigint: true });
}

function standardStreamTo({ dev, ino }: fs.BigIntStats): number | undefined {
  return [1, 2].find((descriptor) => {
    try {
      const stream = fs.fstatSync(descriptor, { bigint: true });
      return stream.isFile() && stream.dev === dev && stream.ino === ino;
    } catch {
      // It is closed, or on Windows it is a console or NUL. Either way it is not the file.
      return false;
    }
  });
}

/** Windows refuses while anybody has either file open, as a virus scanner has each new one for a moment. */
function renameOver(temporary: string, target: string): void {
  for (let retries = process.platform === "win32" ? RENAME_RETRIES : 0; ; retries--) {
    try {
      return fs.renameSync(temporary, target);
    } catch (error) {
      if (retries === 0 || !["EPERM", "EACCES", "EBUSY"].includes(errorCode(error) ?? "")) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RENAME_RETRY_MS);
    }
  }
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
