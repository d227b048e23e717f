import fs from "node:fs";
import path from "node:path";

export const CONFIG_FILE = /\.cfg(\.(py|[cm]?[jt]s))?$/;

/** The sorted names in a folder, less those excluded and hidden files. A link to nothing is a file, so that it fails. */
export function listFolder(folder: string, excludes: readonly string[]): { files: string[]; folders: string[] } {
  const files: string[] = [];
  const folders: string[] = [];
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    const { name } = entry;
    if (excludes.includes(name)) continue;
    if (entry.isSymbolicLink() ? isFolder(path.join(folder, name)) : entry.isDirectory()) folders.push(name);
    else if (!name.startsWith(".")) files.push(name);
  }
  return { files: files.sort(), folders: folders.sort() };
}

export function isFolder(file: string): boolean {
  return fs.existsSync(file) && fs.statSync(file).isDirectory();
}
