// Questions about a path that may be a guess or may have gone, so that any error is an answer.
import fs from "node:fs";
import { orUndefined } from "./errors.ts";

/** Undefined also for a path through a file, or through a loop of links. */
export function statIfPresent(target: string): fs.Stats | undefined {
  return orUndefined(() => fs.statSync(target, { throwIfNoEntry: false }));
}

export function isFile(target: string): boolean {
  return statIfPresent(target)?.isFile() === true;
}

export function isFolder(target: string): boolean {
  return statIfPresent(target)?.isDirectory() === true;
}

export function namesIn(folder: string): string[] {
  return orUndefined(() => fs.readdirSync(folder)) ?? [];
}

export function readIfPossible(file: string): Buffer | undefined {
  return orUndefined(() => fs.readFileSync(file));
}
