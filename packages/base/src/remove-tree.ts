import fs from "node:fs";
import path from "node:path";

/**
 * Removes a file or folder, if it is there, and never follows a link. It copes with what tests leave behind:
 * read-only folders, and names that are not UTF-8.
 */
export function removeTree(target: string | Buffer): void {
  const stats = fs.lstatSync(target, { throwIfNoEntry: false });
  if (!stats) return;
  if (!stats.isDirectory()) return fs.unlinkSync(target);
  if ((stats.mode & 0o700) !== 0o700) fs.chmodSync(target, 0o700);
  const prefix = Buffer.concat([Buffer.from(target), Buffer.from(path.sep)]);
  for (const name of fs.readdirSync(target, "buffer")) removeTree(Buffer.concat([prefix, name]));
  fs.rmdirSync(target);
}
