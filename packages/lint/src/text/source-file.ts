import { PART_SEPARATOR, toUtf8, withLineFeeds } from "@tslit/base";

export interface SourceFile {
  /** With LF for every line end. */
  readonly text: string;
  /** Without their line ends. Line n is at n - 1. */
  readonly lines: readonly string[];
  /** What comes before the first split-file separator, and then each part. */
  readonly regions: readonly Region[];
}

export interface Region {
  readonly part: string | undefined;
  readonly firstLine: number;
  readonly text: string;
  readonly lines: readonly string[];
}

export function toSourceFile(bytes: Uint8Array = new Uint8Array()): SourceFile {
  const text = withLineFeeds(toUtf8(bytes).toString()).replaceAll("\r\n", "\n");
  const lines = text.split("\n");
  if (!text.includes("--- ")) return { text, lines, regions: [{ part: undefined, firstLine: 1, text, lines }] };

  const regions: Region[] = [];
  let [part, firstLine, start]: [string | undefined, number, number] = [undefined, 1, 0];
  const addUpTo = (end: number): void => {
    const body = text.slice(start, end);
    regions.push({ part, firstLine, text: body, lines: body.split("\n") });
    firstLine += regions.at(-1)!.lines.length;
  };
  for (const { 0: separator, 1: name, index } of text.matchAll(PART_SEPARATOR)) {
    if (!name) continue;
    addUpTo(index);
    [part, start] = [name, index + separator.length];
  }
  addUpTo(text.length);
  return { text, lines, regions };
}
