import fs from "node:fs";
import path from "node:path";

/** Resolves the links in as much of the path as exists. */
export function realPath(target: string): string {
  try {
    return fs.realpathSync.native(target);
  } catch {
    const parent = path.dirname(target);
    return parent === target ? target : path.join(realPath(parent), path.basename(target));
  }
}
