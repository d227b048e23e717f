import fs from "node:fs";
import path from "node:path";
import { which } from "@tslit/base";
import { locate } from "../system/paths.ts";

export const DEFAULT_PATH = "/bin:/usr/bin";

/**
 * Finds a command as lit does. A name that is absolute or starts with a dot is a file. Any other, even one with a
 * slash, is the first such file on the PATH, executable or not.
 *
 * Nothing is remembered, since a test may put a program earlier on the PATH. To check that a remembered answer still
 * holds would take one system call for each folder, which is what the search takes.
 */
export function findProgram(name: string, searchPath: string | undefined, cwd: string): string | undefined {
  if (process.platform === "win32") return which(name, searchPath ?? "", cwd);
  if (name.startsWith("/") || name.startsWith(".")) {
    const file = locate(cwd, name);
    if (isFile(file)) return file;
    if (name.startsWith("/")) return undefined;
  }
  for (const folder of (searchPath || DEFAULT_PATH).split(path.delimiter)) {
    const file = locate(cwd, `${folder || "."}/${name}`);
    if (isFile(file)) return file;
  }
  return undefined;
}

/** Only a folder exists with a slash after its name. Asking so is much cheaper than `statSync`, and never throws. */
function isFile(file: string): boolean {
  return fs.existsSync(file) && !fs.existsSync(`${file}/`);
}
