import fs from "node:fs";
import path from "node:path";

/** Unlike `path.resolve`, leaves "link/.." and a last slash for the system to judge. */
export function locate(cwd: string, file: string): string {
  // Node would make a real file called NUL, which little else can remove.
  if (process.platform === "win32" && (file === "/dev/null" || /^nul:?$/i.test(file))) return "\\\\.\\nul";
  if (file === "" || path.isAbsolute(file)) return file;
  return cwd.endsWith(path.sep) ? cwd + file : cwd + path.sep + file;
}

/** With links resolved, if the file exists. As in lit, not on Windows, where that would undo a substituted drive. */
export function canonicalPath(file: string): string {
  try {
    return process.platform === "win32" ? path.resolve(file) : fs.realpathSync.native(file);
  } catch {
    return path.normalize(file);
  }
}

/** The standard stream that a path such as /dev/stdin means. Opening it would give tslit's own. */
export function standardStreamAt(file: string): "stdin" | "stdout" | "stderr" | undefined {
  const match = /^\/dev\/(stdin|stdout|stderr)$|^\/(?:dev|proc\/self)\/fd\/([012])$/.exec(file);
  return match ? STREAM_NAMES.find((name, number) => name === match[1] || String(number) === match[2]) : undefined;
}

const STREAM_NAMES = ["stdin", "stdout", "stderr"] as const;
