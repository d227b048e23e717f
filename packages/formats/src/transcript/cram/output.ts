import type { LineRecord } from "@tslit/shell";
import { judge, recordedLines, type CommandRun } from "../compare/command-run.ts";
import type { ShownCommand } from "../page/page.ts";
import { CramLine } from "./cram-line.ts";
import { escapeLine } from "./escapes.ts";

/** prysk shows the temporary folder by this name, and cram does not. */
const SHOWN_TEMPORARY = "$TMPDIR";

export function judgeRecord(shown: ShownCommand, record: LineRecord, temporaryFolder: string): CommandRun {
  const isRenamed = shown.expected.some(({ source }) => source.includes(SHOWN_TEMPORARY));
  const folder = Buffer.from(temporaryFolder).toString("latin1");
  const output = recordedLines(record, (text) => linesOf(isRenamed ? text.split(folder).join(SHOWN_TEMPORARY) : text));
  const command = record.status === undefined ? shown : withStatusAsOutput(shown, output, record.status);
  return judge(command, [{ expected: command.expected, output }], record.status);
}

/** A CR on its own ends a line too, and stays in it. */
function linesOf(text: string): string[] {
  const lines = text.match(/[^\r\n]*(?:\r?\n|\r)|[^\r\n]+/g) ?? [];
  return lines.map((line) => escapeLine(line.endsWith("\n") ? line.slice(0, -1) : `${line} (no-eol)`));
}

/** To cram "[N]" is one more line of output. So a pattern may stand for it, and a command may print it. */
function withStatusAsOutput(command: ShownCommand, output: readonly string[], status: number): ShownCommand {
  const { expected, statusLine } = command;
  const last = expected.at(-1);
  if (statusLine === undefined) {
    const isPattern = status !== 0 && expected.length === output.length + 1 && last!.matches(`[${status}]`);
    return isPattern ? { ...command, expected: expected.slice(0, -1), status, statusLine: last!.line } : command;
  }
  const text = `[${command.status}]`;
  if (status !== 0 || output.at(-1) !== text || output.length <= expected.length) return command;
  return { ...command, expected: [...expected, new CramLine(text, "", statusLine)], status, statusLine: undefined };
}
