import fs from "node:fs";
import { describeError, errorCode, UserError } from "./errors.ts";
import { removeTree } from "./remove-tree.ts";

/** A folder that a test writes in, and what an earlier run left there. Plain data, so that a worker can clear it. */
export interface Scratch {
  readonly folder: string;
  readonly stale: readonly string[];
}

const READ_ONLY_CODES = ["EACCES", "EPERM", "EROFS"];

/** The folder is looked for each time, since another test may have removed it. */
export function prepareScratch({ folder, stale }: Scratch): void {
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
