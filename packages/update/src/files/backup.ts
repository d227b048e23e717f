import fs from "node:fs";
import { describeError, writeFileAtomically } from "@tslit/base";

/** How to undo what was done to one file. It is plain data, with one character for each byte of contents. */
export interface FileBackup {
  readonly file: string;
  /** Undefined if the file is new. */
  readonly original?: { readonly contents: string; readonly mode: number; readonly modifiedMs: number };
  /** What we may have left in it. Undefined while another program is editing it for us. */
  readonly versions?: readonly string[];
}

export function backUp(file: string): FileBackup {
  const contents = readIfPresent(file)?.toString("latin1");
  if (contents === undefined) return { file, versions: [] };
  const { mode, mtimeMs } = fs.statSync(file);
  return { file, original: { contents, mode, modifiedMs: mtimeMs }, versions: [] };
}

/** Returns a note if the file is not as it was. */
export function restoreBackup({ file, original, versions }: FileBackup): string | undefined {
  try {
    const current = readIfPresent(file)?.toString("latin1");
    if (current === original?.contents) return undefined;
    if (current === undefined || versions === undefined || versions.includes(current)) {
      if (original) putBack(file, original);
      else fs.rmSync(file, { force: true });
      return undefined;
    }
    if (!original) return undefined;
    // Someone has saved over the unconfirmed edit. Neither their version nor the first may be lost.
    const backup = unusedName(`${file}.orig`);
    putBack(backup, original);
    return `${file} was changed during the update; its earlier contents are in ${backup}`;
  } catch (error) {
    return `cannot restore ${file}: ${describeError(error)}`;
  }
}

/**
 * Undoes the backups that a dead process listed in a JSON file, and returns a note for each. Long after, an unknown
 * version of a file may be the user's work, which `defaults` can say.
 */
export function undoLogged(log: string, defaults: Partial<FileBackup> = {}): string[] {
  try {
    return (JSON.parse(fs.readFileSync(log, "utf8")) as FileBackup[]).map(
      (backup) =>
        restoreBackup({ ...defaults, ...backup }) ??
        `restored ${backup.file}, since tslit was killed while updating it`,
    );
  } catch {
    // The process died before it touched anything, or someone else has just done this.
    return [];
  }
}

/** Undefined unless it is a regular file. */
export function readIfPresent(file: string): Buffer | undefined {
  return fs.existsSync(file) && fs.statSync(file).isFile() ? fs.readFileSync(file) : undefined;
}

function putBack(file: string, { contents, mode, modifiedMs }: NonNullable<FileBackup["original"]>): void {
  writeFileAtomically(file, Buffer.from(contents, "latin1"));
  fs.chmodSync(file, mode);
  fs.utimesSync(file, new Date(), modifiedMs / 1000);
}

const unusedName = (file: string): string => (fs.existsSync(file) ? unusedName(`${file}~`) : file);
