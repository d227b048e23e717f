import fs from "node:fs";
import path from "node:path";

/** Resolves the links in as much of the path as exists. */
export function realPath(file: string): string {
  if (fs.existsSync(file)) return fs.realpathSync.native(file);
  const folder = path.dirname(file);
  return folder === file ? file : path.join(realPath(folder), path.basename(file));
}

/** The names that lead from `folder` down to `file`. Undefined if it is not inside. */
export function namesBelow(folder: string, file: string): string[] | undefined {
  const relative = path.relative(folder, file);
  const names = relative.split(path.sep);
  return names[0] === ".." || path.isAbsolute(relative) ? undefined : names;
}

export const displayPath = (file: string): string => namesBelow(process.cwd(), file)?.join("/") ?? file;

/** Undefined unless it is a regular file. */
export function readIfPresent(file: string): Buffer | undefined {
  return fs.existsSync(file) && fs.statSync(file).isFile() ? fs.readFileSync(file) : undefined;
}
