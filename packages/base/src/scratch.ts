import fs from "node:fs";
import { describeError, errorCode, UserError } from "./errors.ts";
import { statIfPresent } from "./look-at-file.ts";
import { removeTree } from "./remove-tree.ts";

/** A folder that a test writes in, and what an earlier run left there. Plain data, so that a worker can clear it. */
export interface Scratch {
  readonly folder: string;
  readonly stale: readonly string[];
  /** The test's file, if it was read before the test's turn. An earlier test may have rewritten it since. */
  readonly source?: FileVersion;
}

export interface FileVersion {
  readonly file: string;
  readonly stamp: string;
}

/** The message of the error that `prepareScratch` throws, on which the scheduler starts the test afresh. */
export const SOURCE_CHANGED = "the test's file changed while the test waited for its turn";

const READ_ONLY_CODES = ["EACCES", "EPERM", "EROFS"];

/** The folder is looked for each time, since another test may have removed it. */
export function prepareScratch({ folder, stale, source }: Scratch): void {
  if (source && hasChanged(source)) throw new UserError(SOURCE_CHANGED);
  try {
    if (!fs.existsSync(folder)) fs.mkdirSync(folder, { recursive: true });
    for (const entry of stale) removeTree(entry);
  } catch (error) {
    const fix = READ_ONLY_CODES.includes(errorCode(error) ?? "")
      ? "; if the tests are read-only, name a writable folder with --scratch-root DIR"
      : "";
    throw new UserError(`cannot write the test's files in ${folder}: ${describeError(error)}${fix}`);
  }
}

export function versionOf(file: string): FileVersion {
  const stats = statIfPresent(file);
  return { file, stamp: stats ? `${stats.ino} ${stats.size} ${stats.ctimeMs}` : "" };
}

export function hasChanged({ file, stamp }: FileVersion): boolean {
  return versionOf(file).stamp !== stamp;
}
