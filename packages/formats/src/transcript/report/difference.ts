import { showInvisible, type FailureKind } from "@tslit/base";
import { describeShellStatus, namesSignal, NOT_FOUND_STATUS } from "@tslit/process";
import type { Row } from "../compare/align.ts";
import type { CommandRun } from "../compare/command-run.ts";
import { hintFor } from "../compare/hints.ts";
import { missingProgram } from "../compare/missing-program.ts";
import { decode } from "../page/bytes.ts";
import { abridged, excerptOf, quoted, shortCommand, showOutput } from "./show.ts";

const CONTEXT_ROWS = 3;
const MAX_HINTS = 5;
const BROKEN_PIPE_STATUS = 141;
const CUT_OFF = "SIGPIPE ended a command whose reader had stopped, and the config's pipefail makes that count";

export interface Difference {
  readonly line: number;
  readonly message: string;
  readonly kind: FailureKind;
  readonly excerpt: string;
  /** What goes below the message in the log. */
  readonly details: string;
}

/** The first line on which a command's page is wrong, why, and the diff from the page to what the command did. */
export function describeDifference(run: CommandRun): Difference {
  const { command, output, status = 0, diff = [] } = run;
  const hints = new Map<Row, string>();
  for (const row of diff.filter(({ kind }) => kind === "changed" || kind === "removed").slice(0, MAX_HINTS)) {
    const hint = hintFor(row);
    if (hint !== undefined) hints.set(row, hint);
  }
  const hasOtherStatus = status !== command.status;
  const rows = [
    ...command.typed.map((text) => ` ${decode(text)}`),
    ...abridged(diffLines(diff, hints), (line) => line()),
    ...(command.statusLine === undefined ? [] : [`${hasOtherStatus ? "-" : " "}[${command.status}]`]),
    ...(hasOtherStatus && status !== 0 ? [`+[${status}]`] : []),
  ];
  const notes = [...hints].map(
    ([row, hint]) => `note: line ${"expected" in row ? row.expected.line : command.line}: ${hint}`,
  );
  const lines = [`@@ line ${command.line} @@`, ...rows, ...notes];
  if (run.lacksLines) lines.push("note: the middle of this output was too long to keep, and only '...' matches it");
  if (command.expected.some(({ isEllipsis }) => isEllipsis))
    lines.push("The whole output, with what '...' stands for:", ...abridged(output, (text) => `  ${showOutput(text)}`));
  const missing = missingProgram(diff);
  const { line, message } = hasOtherStatus ? statusFault(run) : outputFault(run, hints);
  const firstChange = rows.findIndex((row) => /^[-+]/.test(row));
  return {
    line,
    message: `${message} (${shortCommand(command)})`,
    kind: missing !== undefined ? "not-found" : hasOtherStatus ? kindOf(status) : "mismatch",
    excerpt: excerptOf(rows, Math.max(0, firstChange - CONTEXT_ROWS)),
    details: `${lines.join("\n")}\n`,
  };
}

function kindOf(status: number): FailureKind {
  return status === NOT_FOUND_STATUS ? "not-found" : namesSignal(status) ? "signal" : "exit";
}

function statusFault({ command, status = 0 }: CommandRun): { line: number; message: string } {
  const isCutOff = status === BROKEN_PIPE_STATUS && command.plainText.includes("|");
  const meaning = isCutOff ? CUT_OFF : describeShellStatus(status);
  const message = `expected exit status ${command.status}, but got ${status}${meaning ? `; ${meaning}` : ""}`;
  return { line: command.statusLine ?? command.line, message };
}

function outputFault(
  { command, diff = [] }: CommandRun,
  hints: ReadonlyMap<Row, string>,
): { line: number; message: string } {
  const index = diff.findIndex(({ kind }) => kind !== "same");
  const row = diff[index]!;
  const wanted = "expected" in row ? decode(row.expected.source) : "";
  const found = "actual" in row ? showOutput(row.actual) : "";
  if (row.kind === "added")
    return {
      line: command.expected[index - 1]?.line ?? command.line,
      message: `the output has ${quoted(found)} after this line`,
    };
  const got = row.kind === "changed" ? `got ${quoted(found, wanted)}` : "the output lacks it";
  const message = `expected ${quoted(wanted, found)}, but ${got}`;
  return { line: row.expected.line, message: hints.has(row) ? `${message}: ${hints.get(row)}` : message };
}

/** Each is made only if it is shown. A run of changes has its old lines first, as in a unified diff. */
function diffLines(diff: readonly Row[], hints: ReadonlyMap<Row, string>): (() => string)[] {
  const lines: (() => string)[] = [];
  let added: (() => string)[] = [];
  let isAfterGap = false;
  for (const [index, row] of diff.entries()) {
    const spell = hints.has(row) ? showInvisible : (text: string) => text;
    if (row.kind === "same") {
      for (const line of added) lines.push(line);
      added = [];
      const isNear = diff
        .slice(Math.max(0, index - CONTEXT_ROWS), index + CONTEXT_ROWS + 1)
        .some(({ kind }) => kind !== "same");
      const isShown = isNear || diff.length <= 4 * CONTEXT_ROWS;
      if (isShown && isAfterGap) lines.push(() => `@@ line ${row.expected.line} @@`);
      isAfterGap = !isShown;
      if (!isShown) continue;
    }
    if ("expected" in row) lines.push(() => (row.kind === "same" ? " " : "-") + spell(decode(row.expected.source)));
    if ("actual" in row) added.push(() => `+${spell(showOutput(row.actual))}`);
  }
  return lines.concat(added);
}
