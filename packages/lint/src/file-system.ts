// Most paths here are guesses from a command's words, so one that cannot be read is an answer, not an error.
import fs from "node:fs";
import { readTextFile } from "@tslit/base";

export function readIfPossible(file: string): string | undefined {
  return attempt(() => readTextFile(file));
}

export function isFile(file: string): boolean {
  return attempt(() => fs.statSync(file, { throwIfNoEntry: false })?.isFile()) === true;
}

export function isFolder(folder: string): boolean {
  return attempt(() => fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()) === true;
}

export function namesIn(folder: string): string[] {
  return attempt(() => fs.readdirSync(folder)) ?? [];
}

export function startsWithShebang(file: string): boolean {
  const descriptor = attempt(() => fs.openSync(file, "r"));
  if (descriptor === undefined) return false;
  const start = Buffer.alloc(2);
  attempt(() => fs.readSync(descriptor, start));
  fs.closeSync(descriptor);
  return start.toString() === "#!";
}

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
