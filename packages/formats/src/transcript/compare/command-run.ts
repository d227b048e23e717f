import { asBuffer, decodeIfUtf8 } from "@tslit/base";
import type { Substitution } from "@tslit/core";
import { asBashStatus } from "@tslit/process";
import type { LineRecord } from "@tslit/shell";
import { everywhere } from "../../shtest/regex-source.ts";
import type { ShownCommand } from "../markdown/console-block.ts";
import { CUT } from "../markdown/markdown-line.ts";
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

type OutputEditor = (lines: string[]) => string[];

export function judge(command: ShownCommand, record: LineRecord, edit: OutputEditor): CommandRun {
  const head = edit(linesOf(record.head));
  // Half a line might match where the whole would not.
  const output = record.tail ? head.slice(0, -1).concat(CUT, edit(linesOf(record.tail)).slice(1)) : head;
  if (record.status === undefined) return { command, output, status: undefined };
  const run = { command, output, status: asBashStatus(record.status) };
  if (!matchesOutput(command.expected, output)) {
    const diff = align(command.expected, output);
    return { ...run, diff, lacksLines: record.tail !== undefined };
  }
  if (run.status === command.status) return run;
  return { ...run, diff: command.expected.map((expected) => ({ kind: "same", expected })) };
}

/** The substitutions see text, or bytes where a line is not UTF-8. */
export function outputEditor(substitutions: readonly Substitution[]): OutputEditor {
  const rules = substitutions.map(([pattern, replacement]) => {
    // The cast only picks an overload: `replace` takes a function too.
    const by = (typeof pattern === "string" ? () => replacement : replacement) as string;
    const regex = everywhere(pattern);
    return (text: string): string => text.replace(regex, by);
  });
  const editLine = (line: string): string[] => {
    const decoded = decodeIfUtf8(line);
    const edited = rules.reduce((text, rule) => rule(text), decoded ?? line);
    if (edited === (decoded ?? line)) return [line];
    return (decoded === undefined ? edited : Buffer.from(edited).toString("latin1")).split("\n");
  };
  return (lines) => (rules.length === 0 ? lines : lines.flatMap(editLine));
}

/** CRLF is a line's end, and the last line needs none. */
export function linesOf(bytes: Uint8Array): string[] {
  const lines = asBuffer(bytes).toString("latin1").split(/\r?\n/);
  if (lines.at(-1) === "") lines.pop();
  return lines;
}
