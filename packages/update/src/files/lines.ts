import { mergeConflicts, showInvisible, toUtf8 } from "@tslit/base";
import { CannotUpdate } from "@tslit/formats";
import type { Edit } from "./journal.ts";
import { displayPath } from "./paths.ts";

const SHOWN_LENGTH = 60;

export const textOf = (bytes: Buffer | undefined): string => (bytes ? toUtf8(bytes).toString() : "");

/** For an edit from what one run printed to what the next did: the first line that differs. */
export function describeVariation({ file, before, after }: Edit): string {
  if (!before || !after) return `only some runs make ${displayPath(file)}`;
  const [first, second] = [textOf(before).split(/\r?\n/), textOf(after).split(/\r?\n/)];
  const index = Math.max(
    0,
    [...first, undefined].findIndex((line, at) => line !== second[at]),
  );
  const [one = "", other = ""] = [first[index], second[index]];
  const common = [...one].findIndex((character, at) => character !== other[at]);
  const start = Math.max(0, (common < 0 ? one.length : common) - SHOWN_LENGTH / 2);
  const show = (line: string): string =>
    `'${start > 0 ? "..." : ""}${showInvisible(line.slice(start, start + SHOWN_LENGTH))}'`;
  return `line ${index + 1} of ${displayPath(file)} would be ${show(one)} after one run, and ${show(other)} after the next`;
}

/** To drop the markers would choose a side for the user. A program may print a conflict, and then one stays. */
export function requireConflictsKept({ file, before, after }: Edit): void {
  const conflicts = mergeConflicts(textOf(before));
  if (mergeConflicts(textOf(after)).length < conflicts.length) throw unresolvedConflict(file, conflicts[0]!.firstLine);
}

export const unresolvedConflict = (file: string, line: number): CannotUpdate =>
  new CannotUpdate(`${displayPath(file)}:${line} starts a merge conflict; resolve it first`);
