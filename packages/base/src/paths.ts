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

/** Undefined for a file outside `folder`. */
export function pathInside(folder: string, file: string): string | undefined {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] === ".." || path.isAbsolute(relative) ? undefined : relative;
}

/** A folder counts as inside itself. */
export function isInside(folder: string, file: string): boolean {
  return pathInside(folder, file) !== undefined;
}

/** An absolute folder and each one above it, nearest first. */
export function foldersUpFrom(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}

export function withForwardSlashes(file: string): string {
  return file.replaceAll(path.sep, "/");
}
