import fs from "node:fs";
import path from "node:path";

/**
 * The first executable file called `name` in the folders of `searchPath`. A name with a slash is not searched for.
 * The `which` package would not do: on Windows it looks in tslit's own folder first, and finds no `#!` script.
 */
export function which(name: string, searchPath: string, cwd: string = process.cwd()): string | undefined {
  const hasFolder = name.includes("/") || name.includes(path.sep);
  const isWindows = process.platform === "win32";
  const files = isWindows ? windowsFileNames(name, process.env.PATHEXT) : [name];
  for (const folder of hasFolder ? [""] : searchPath.split(path.delimiter)) {
    for (const file of files) {
      const candidate = path.resolve(cwd, isWindows ? folder.replaceAll('"', "") : folder, file);
      if (isExecutableFile(candidate)) return candidate;
    }
  }
  return undefined;
}

/**
 * The files that a command may mean, the likeliest first. The bare name comes last, since beside `npm.cmd` there is
 * an `npm` that is a script for another system.
 */
export function windowsFileNames(name: string, pathExtensions: string | undefined): string[] {
  const extensions = (pathExtensions || ".COM;.EXE;.BAT;.CMD").toLowerCase().split(";").filter(Boolean);
  const extended = extensions.map((extension) => name + extension);
  return extensions.includes(path.win32.extname(name).toLowerCase()) ? [name, ...extended] : [...extended, name];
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
