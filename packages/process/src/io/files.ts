import fs from "node:fs";
import path from "node:path";
import { resources } from "../resources/thread-resources.ts";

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

export function openDescriptor(file: string, flags: number, mode?: number): number {
  const descriptor = fs.openSync(file, flags, mode);
  resources.descriptors.add(descriptor);
  return descriptor;
}

export function closeDescriptor(descriptor: number): void {
  resources.descriptors.delete(descriptor);
  fs.closeSync(descriptor);
}

export function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length;) written += fs.writeSync(descriptor, bytes, written);
}
