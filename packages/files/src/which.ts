import fs from "node:fs";
import path from "node:path";

/** The first executable file called `name` in the folders of `searchPath`. A name with a slash is not searched for. */
export function which(name: string, searchPath: string, cwd: string = process.cwd()): string | undefined {
  const hasFolder = name.includes("/") || name.includes(path.sep);
  const extensions = process.platform === "win32" ? ["", ...(process.env.PATHEXT ?? ".EXE").split(";")] : [""];
  for (const folder of hasFolder ? [""] : searchPath.split(path.delimiter)) {
    for (const extension of extensions) {
      const candidate = path.resolve(cwd, folder, name + extension);
      if (isExecutableFile(candidate)) return candidate;
    }
  }
  return undefined;
}

export function isExecutableFile(file: string): boolean {
  try {
    if (!fs.statSync(file, { throwIfNoEntry: false })?.isFile()) return false;
    fs.accessSync(file, fs.constants.X_OK);
    return true;
  } catch {
    return false;
  }
}
