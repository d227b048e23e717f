import { asBuffer } from "@tslit/base";
import type { LineRecord } from "@tslit/shell";
import { CUT, type ExpectedLine, type ShownCommand } from "../page/page.ts";
import { align, type Row } from "./align.ts";
import { matchesOutput } from "./match.ts";

/** What a command did, beside what its page says. */
export interface CommandRun {
  readonly command: ShownCommand;
  readonly output: readonly string[];
  /** As `$?` has it. Undefined if the command did not come to its end. */
  readonly status: number | undefined;
  /** Undefined unless it came to its end with another output or status than the page shows. */
  readonly diff?: readonly Row[];
  /** The output differs and was too long to keep, so a line that seems to be missing may only have been cut. */
  readonly lacksLines?: boolean;
}

/** Lines whose order counts: the whole output, or one of stdout and stderr. An ellipsis may be in both of those. */
export interface Stream {
  readonly expected: readonly ExpectedLine[];
  readonly output: readonly string[];
}

export function judge(command: ShownCommand, streams: readonly Stream[], status: number | undefined): CommandRun {
  const run = { command, output: streams.flatMap(({ output }) => output), status };
  if (status === undefined) return run;
  if (!streams.every(({ expected, output }) => matchesOutput(expected, output)))
    return { ...run, diff: inPageOrder(streams), lacksLines: run.output.includes(CUT) };
  if (status === command.status) return run;
  return { ...run, diff: command.expected.map((expected) => ({ kind: "same", expected })) };
}

/** `linesOf` is told whether its text is the end of the output. */
export function recordedLines(
  { head, tail }: Pick<LineRecord, "head" | "tail">,
  linesOf: (text: string, isEnd: boolean) => string[],
): string[] {
  const start = linesOf(asBuffer(head).toString("latin1"), !tail);
  // Half a line might match where the whole would not.
  return tail ? start.slice(0, -1).concat(CUT, linesOf(asBuffer(tail).toString("latin1"), true).slice(1)) : start;
}

/** CRLF is a line's end, and the last line needs none. */
export function splitLines(text: string): string[] {
  const lines = text.split(/\r?\n/);
  if (lines.at(-1) === "") lines.pop();
  return lines;
}

/** A line that the page lacks goes below the line before it in its own stream. */
function inPageOrder(streams: readonly Stream[]): Row[] {
  const seen = new Set<ExpectedLine>();
  const placed = streams.flatMap(({ expected, output }) => {
    let gap = (expected[0]?.line ?? 2 ** 31) - 0.5;
    return align(expected, output).flatMap((row): { row: Row; place: number }[] => {
      if (row.kind === "added") return [{ row, place: gap }];
      gap = row.expected.line + 0.5;
      if (seen.has(row.expected)) return [];
      seen.add(row.expected);
      return [{ row, place: row.expected.line }];
    });
  });
  return placed.sort((first, second) => first.place - second.place).map(({ row }) => row);
}
