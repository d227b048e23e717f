import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { describeError, removeTree, UserError } from "@tslit/base";

/** A folder for the tests' TMPDIR, so that what they leak goes when the run ends. */
export function createTemporaryFolder(scratchRoot?: string): string {
  const parent = scratchRoot ?? systemFolder();
  try {
    if (scratchRoot !== undefined) fs.mkdirSync(scratchRoot, { recursive: true });
    return fs.mkdtempSync(path.join(parent, "lit-tmp-"));
  } catch (error) {
    throw new UserError(
      `cannot create a temporary folder in ${parent}: ${describeError(error)}; ${scratchRoot === undefined ? "set TMPDIR to" : "give --scratch-root"} a writable folder`,
    );
  }
}

/** Returns a warning if it could not. */
export function removeTemporaryFolder(folder: string): string | undefined {
  try {
    removeTree(folder);
    return undefined;
  } catch (error) {
    return `could not remove the temporary folder ${folder}: ${describeError(error)}`;
  }
}

/** On Windows Node reads only TEMP and TMP, where lit reads TMPDIR first. */
export function systemFolder(): string {
  const { TMPDIR } = process.env;
  return process.platform === "win32" && TMPDIR && fs.existsSync(TMPDIR) ? path.resolve(TMPDIR) : os.tmpdir();
}
