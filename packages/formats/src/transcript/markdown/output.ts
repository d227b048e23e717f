import { asBashStatus } from "@tslit/process";
import type { LineRecord } from "@tslit/shell";
import { judge, recordedLines, splitLines, type CommandRun } from "../compare/command-run.ts";
import type { OutputEditor } from "../compare/output-editor.ts";
import { CUT, type ShownCommand } from "../page/page.ts";
import { ELLIPSIS, marksOf, NO_EOL, STDERR } from "./markdown-line.ts";

/**
 * A line of the output gets the mark "(no-eol)" or "(stderr)" only if the page uses that mark for the command. The
 * order between two streams is not known, so each is then compared with its own lines.
 */
export function judgeRecord(command: ShownCommand, record: LineRecord, edit: OutputEditor): CommandRun {
  const { expected } = command;
  const marks = marksOf(expected);
  const linesOf = (text: string, isEnd: boolean): string[] => {
    const lines = edit(splitLines(text));
    if (isEnd && marks.includes(NO_EOL) && text !== "" && !text.endsWith("\n")) lines.push(lines.pop()! + NO_EOL);
    return lines;
  };
  const status = record.status === undefined ? undefined : asBashStatus(record.status);
  const output = recordedLines(record, linesOf);
  if (!marks.includes(STDERR)) return judge(command, [{ expected, output }], status);

  const errors = record.stderr ? recordedLines(record.stderr, linesOf) : [];
  const marked = output.concat(errors.map((line) => (line === CUT ? line : line + STDERR)));
  const streams = [false, true].map((isStderr) => ({
    expected: expected.filter(({ source }) => source === ELLIPSIS || source.endsWith(STDERR) === isStderr),
    output: marked.filter((line) => line === CUT || line.endsWith(STDERR) === isStderr),
  }));
  return judge(command, streams, status);
}
