import { isLaunchFailure, namesSignal } from "@tslit/process";
import { CannotUpdate } from "../../revision.ts";
import type { LineEdit } from "../page/source.ts";
import type { CommandRun } from "./command-run.ts";
import { hidesCommand } from "./hints.ts";
import { missingProgram } from "./missing-program.ts";

/**
 * The edits after which a page shows what a command did. `localPaths` is global, and finds what must not be written.
 * Throws a CannotUpdate.
 */
export function revise(run: CommandRun, localPaths: RegExp): LineEdit[] {
  requireSound(run);
  const { command, status, diff = [] } = run;
  const { writer, statusLine } = command;
  const shownStatus = status === 0 && (statusLine === undefined || command.status !== 0) ? [] : [`[${status}]`];
  const last = shownStatus.length === 0 ? diff.findLast(({ kind }) => kind !== "removed") : undefined;
  const edits: LineEdit[] = [];
  let line = command.line + command.typed.length;
  const edit = (count: number, texts: readonly string[]): void =>
    void edits.push({ line, count, lines: texts.map(writer.indent) });
  for (const row of diff) {
    const old = row.kind === "added" ? undefined : row.expected;
    let text = "actual" in row ? writer.phrase(row.actual, old, localPaths) : row.expected.source;
    if (row === last) text = writer.asLastLine(text);
    if (row.kind !== "same" || text !== old!.source) edit(old ? 1 : 0, row.kind === "removed" ? [] : [text]);
    if (old) line++;
  }
  if (status !== command.status) edit(statusLine === undefined ? 0 : 1, shownStatus);
  return edits;
}

function requireSound({ command, status = 0, diff = [], lacksLines }: CommandRun): void {
  const place = `the command at line ${command.line}`;
  if (lacksLines) throw new CannotUpdate(`${place} prints too much to keep; edit its output by hand`);
  const hidden = diff.find(hidesCommand);
  if (hidden) {
    const fix = "start a command with '$ ', or delete the line if it is old output";
    throw new CannotUpdate(`line ${hidden.expected.line} looks like a command, but counts as output; ${fix}`);
  }
  const missing = missingProgram(diff);
  if (missing !== undefined && !isLaunchFailure(status))
    throw new CannotUpdate(`${place} did not find ${missing}; if that is meant, write the message yourself`);
  const isCrash = namesSignal(status) || (process.platform === "win32" && status >= 2 ** 31);
  if (status === command.status || !(isCrash || isLaunchFailure(status))) return;
  const fault = isCrash ? "crashed or was ended by a signal" : "could not start a program";
  throw new CannotUpdate(`${place} ${fault}; if that is meant, write [${status}] below it yourself`);
}
