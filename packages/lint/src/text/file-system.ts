// Most paths here are guesses from a command's words, so one that cannot be read is an answer, not an error.
import fs from "node:fs";
import type { ReadFile } from "@tslit/formats";

export function readIfPossible(file: string): Buffer | undefined {
  return attempt(() => fs.readFileSync(file));
}

/** Every rule then sees the same text, for one read. */
export function rememberingReads(read: ReadFile): ReadFile {
  const contents = new Map<string, Uint8Array | undefined>();
  return (file) => (contents.has(file) ? contents : contents.set(file, read(file))).get(file);
}

export function isFile(file: string): boolean {
  return attempt(() => fs.statSync(file, { throwIfNoEntry: false })?.isFile()) === true;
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
