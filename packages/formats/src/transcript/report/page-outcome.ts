import type { FailureLocation, Outcome, RunContext, Test } from "@tslit/core";
import { Secrets, type LineRecord, type ScriptResult } from "@tslit/shell";
import type { CommandsRun } from "../../shtest/run-commands.ts";
import { recordedLines, splitLines, type CommandRun } from "../compare/command-run.ts";
import { decode } from "../page/bytes.ts";
import type { Page, ShownCommand } from "../page/page.ts";
import { describeDifference } from "./difference.ts";
import { abridged, excerptOf, shortCommand, showOutput, showSession } from "./show.ts";

/** bash has these built in, and the internal shell does not. */
const BASH_COMMAND = /'(?:\.|alias|command|eval|exec|exit|set|shopt|source|trap|type)': command not found/;
const BASH_HINT = "; it is part of bash, so use sh -c '...' or transcript({ executeExternal: true })";

export interface PageRun {
  readonly outcome: Outcome;
  /** Those that started. */
  readonly commands: readonly CommandRun[];
  /** Whether the shell ran every one of them to its end. */
  readonly isComplete: boolean;
}

/** `details` go below the message in the log. */
type Fault = Omit<FailureLocation, "file"> & { readonly details: string };

/** The verdict on a page. The log of a failure is each difference, and that of a pass is the session. */
export function concludePage(
  page: Page,
  { outcome, result }: CommandsRun,
  secrets: Secrets,
  judge: (command: ShownCommand, record: LineRecord) => CommandRun,
): PageRun {
  if (!result) return { outcome, commands: [], isComplete: false };
  const commands = (result.lines ?? []).flatMap((record, index) => {
    const step = page.steps[index];
    return step?.kind === "command" ? judge(step, record) : [];
  });
  const shown = commands.map((run) => withoutSecrets(run, secrets));
  return { outcome: pageOutcome(page, shown, result, secrets), commands, isComplete: result.ending.kind === "passed" };
}

export const secretsOf = (test: Test, context: RunContext): Secrets =>
  new Secrets({ env: context.environment(test), secretVariables: context.settings.secretVariables });

/** This comes before any line is shortened, since half a secret would not be found. */
function withoutSecrets(run: CommandRun, { hide }: Secrets): CommandRun {
  const diff = run.diff?.map((row) => ("actual" in row ? { ...row, actual: hide(row.actual) } : row));
  return { ...run, output: run.output.map((line) => hide(line)), diff };
}

function pageOutcome(page: Page, commands: readonly CommandRun[], result: ScriptResult, { hide }: Secrets): Outcome {
  const { ending, notes, programs } = result;
  const { file } = page.source;
  const interruption = interruptionOf(page, commands, result);
  const faults: Fault[] = [
    ...commands.filter(({ diff }) => diff).map(describeDifference),
    ...(interruption ? [interruption] : []),
  ];
  const late = hide(lateOutput(result.lines?.[page.steps.length]));
  if (faults.length === 0) return { code: "PASS", output: commands.map(showSession).join("") + late, notes, programs };

  // What ended the run counts for more than a difference before it.
  const { line, message, kind, command, excerpt, cause } = interruption ?? faults[0]!;
  const output = faults.map((fault) => `${file}:${fault.line}: ${fault.message}\n${fault.details}`).join("\n") + late;
  const isVerdict = ending.kind === "passed" || (ending.kind === "failed" && !ending.unresolved);
  return {
    code: isVerdict ? "FAIL" : "UNRESOLVED",
    output,
    location: { file, line, message, kind, command, excerpt, cause },
    notes,
    programs,
  };
}

function lateOutput(record: LineRecord | undefined): string {
  if (!record) return "";
  const lines = abridged(recordedLines(record, splitLines), (line) => `  ${showOutput(line)}`);
  return `\nThe output of the background jobs that no 'wait' collected:\n${lines.join("\n")}\n`;
}

/** Why the shell did not run every step to its end. */
function interruptionOf(
  { steps, source }: Page,
  commands: readonly CommandRun[],
  result: ScriptResult,
): Fault | undefined {
  const { ending, lines, transcript, stderrTranscript } = result;
  if (ending.kind === "passed") return undefined;
  const line = ("line" in ending ? ending.line : undefined) ?? (steps[(lines?.length ?? 1) - 1] ?? steps.at(-1)!).line;
  const run = commands.find(({ command }) => command.line === line);
  const typed = `${decode(source.lines[line - 1]!)}\n`;
  const details = (run ? showSession(run) : lines ? typed : transcript) + stderrTranscript;
  const place = { line, details, excerpt: excerptOf(abridged(run?.output ?? [], showOutput)) || undefined };
  switch (ending.kind) {
    case "stopped":
      return { ...place, message: `the test was stopped${run ? ` while it ran: ${shortCommand(run.command)}` : ""}` };
    case "worker-died":
      return { ...place, kind: "internal", message: ending.message.split("\n")[0]! };
    case "syntax-error": {
      const message = (ending.summary ?? ending.message).replace("shTest(", "transcript(");
      return { line, kind: "malformed", message, details: typed };
    }
    case "failed": {
      const { message } = ending.failure;
      return { ...ending.failure, ...place, message: BASH_COMMAND.test(message) ? message + BASH_HINT : message };
    }
  }
}
