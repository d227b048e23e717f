// How to undo what an update did. A backup is plain data, with one character for each byte of contents.
import fs from "node:fs";
import { describeError, isFile } from "@tslit/base";

export type Backup = FileBackup | MoveBackup | FolderBackup;

export interface FileBackup {
  readonly file: string;
  /** Undefined if the file is new. */
  readonly original?: { readonly contents: string; readonly mode: number; readonly modifiedMs: number };
  /** What we may have left in it. Undefined while it is being written, when it may hold anything. */
  readonly versions?: readonly string[];
}

/** A file or folder that has been set aside. */
interface MoveBackup {
  readonly file: string;
  readonly movedTo: string;
}

/** An empty folder that has been made or removed. */
interface FolderBackup {
  readonly file: string;
  readonly wasFolder: boolean;
}

export function backUp(file: string): FileBackup {
  const contents = readIfPresent(file)?.toString("latin1");
  if (contents === undefined) return { file };
  const { mode, mtimeMs } = fs.statSync(file);
  return { file, original: { contents, mode, modifiedMs: mtimeMs } };
}

/** Returns a note if the file is not as it was. */
export function restoreBackup(backup: Backup): string | undefined {
  const { file } = backup;
  try {
    if ("movedTo" in backup) return moveBack(backup);
    if (!("wasFolder" in backup)) return restoreFile(backup);
    if (backup.wasFolder) fs.mkdirSync(file, { recursive: true });
    else if (fs.existsSync(file)) fs.rmdirSync(file);
    return undefined;
  } catch (error) {
    return `cannot restore ${file}: ${describeError(error)}`;
  }
}

/**
 * Restores the backups that a dead process listed in a JSON file, and returns a note for each. Long after, an unknown
 * version of a file may be the user's work, which `defaults` can say.
 */
export function undoLogged(log: string, defaults: Partial<FileBackup> = {}): string[] {
  try {
    const backups = (JSON.parse(fs.readFileSync(log, "utf8")) as Backup[]).reverse();
    return backups.map(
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
  return isFile(file) ? fs.readFileSync(file) : undefined;
}

/**
 * A new file in its place would lose the hard links and the owner. The old contents are written over before they are
 * cut, so that putting them back needs no room on a full disk.
 */
export function writeInPlace(file: string, contents: Buffer, mode?: number): void {
  fs.writeFileSync(file, contents, { flag: fs.existsSync(file) ? "r+" : "wx", mode });
  fs.truncateSync(file, contents.length);
}

function restoreFile({ file, original, versions }: FileBackup): string | undefined {
  const current = readIfPresent(file)?.toString("latin1");
  if (current === original?.contents) return undefined;
  const isOurs = current === undefined || versions === undefined || versions.includes(current);
  if (!original) return void (isOurs && fs.rmSync(file, { force: true }));
  // If someone has saved over our edit, neither their version nor the first may be lost.
  const target = isOurs ? file : unusedName(`${file}.orig`);
  writeInPlace(target, Buffer.from(original.contents, "latin1"), original.mode);
  // Only its owner may set a file's times.
  if ([undefined, 0, fs.statSync(target).uid].includes(process.geteuid?.()))
    fs.utimesSync(target, new Date(), original.modifiedMs / 1000);
  return isOurs ? undefined : keptBeside(file, target);
}

function moveBack({ file, movedTo }: MoveBackup): string | undefined {
  if (!fs.existsSync(movedTo)) return undefined;
  const target = fs.existsSync(file) ? unusedName(`${file}.orig`) : file;
  fs.renameSync(movedTo, target);
  return target === file ? undefined : keptBeside(file, target);
}

const keptBeside = (file: string, backup: string): string =>
  `${file} was changed during the update; its earlier contents are in ${backup}`;

const unusedName = (file: string): string => (fs.existsSync(file) ? unusedName(`${file}~`) : file);
