import { PART_SEPARATOR, withLineFeeds } from "@tslit/base";
import { readIfPossible } from "../file-system.ts";

export interface SourceFile {
  /** Without their line ends. Line n is at n - 1. */
  readonly lines: readonly string[];
  /** What comes before the first split-file separator, and then each part. */
  readonly regions: readonly Region[];
}

export interface Region {
  readonly part: string | undefined;
  readonly firstLine: number;
  readonly lines: readonly string[];
}

/** Undefined if the file cannot be read. */
export function readSourceFile(path: string): SourceFile | undefined {
  const contents = readIfPossible(path);
  if (contents === undefined) return undefined;
  const lines = withLineFeeds(contents).split(/\r?\n/);
  const regions = [{ part: undefined as string | undefined, firstLine: 1, lines: [] as string[] }];
  lines.forEach((text, index) => {
    const part = text.includes("--- ") ? [...text.matchAll(PART_SEPARATOR)][0]?.[1] || undefined : undefined;
    if (part === undefined) regions.at(-1)!.lines.push(text);
    else regions.push({ part, firstLine: index + 2, lines: [] });
  });
  return { lines, regions };
}
