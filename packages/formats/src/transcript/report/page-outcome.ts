import type { FailureLocation, Outcome } from "@tslit/core";
import type { LineRecord, ScriptResult } from "@tslit/shell";
import { linesOf, type CommandRun } from "../compare/command-run.ts";
import { decode } from "../markdown/console-block.ts";
import type { Page } from "../markdown/parse.ts";
import { describeDifference } from "./difference.ts";
import { abridged, shortCommand, showOutput, showSession } from "./show.ts";

/** bash has these built in, and the internal shell does not. */
const BASH_COMMANDS = [".", "alias", "command", "eval", "exec", "exit", "set", "shopt", "source", "trap", "type"];

interface Fault {
  readonly line: number;
  readonly message: string;
  /** What goes below the message. */
  readonly details: string;
}

/** The verdict on a page. The log of a failure is each difference, and that of a pass is the session. */
export function pageOutcome(page: Page, commands: readonly CommandRun[], result: ScriptResult): Outcome {
  const { ending, notes, programs } = result;
  const { file } = page.source;
  const extras = { notes, programs, warnings: [...page.warnings, ...(result.warnings ?? [])] };
  const interruption = interruptionOf(page, commands, result);
  const faults = [
    ...commands.filter(({ diff }) => diff).map(describeDifference),
    ...(interruption ? [interruption] : []),
  ];
  const late = lateOutput(result.lines?.[page.steps.length]);
  if (faults.length === 0) return { code: "PASS", output: commands.map(showSession).join("") + late, ...extras };

  // What ended the run counts for more than a difference before it.
  const { line, message } = interruption ?? faults[0]!;
  const location: FailureLocation = { file, line, message };
  const output = faults.map((fault) => `${file}:${fault.line}: ${fault.message}\n${fault.details}`).join("\n") + late;
  const isVerdict = ending.kind === "passed" || (ending.kind === "failed" && !ending.unresolved);
  const missingCommand = ending.kind === "failed" ? ending.missingCommand : undefined;
  return { code: isVerdict ? "FAIL" : "UNRESOLVED", output, location, missingCommand, ...extras };
}

function lateOutput(record: LineRecord | undefined): string {
  if (!record) return "";
  const lines = abridged(linesOf(record.head), (line) => `  ${showOutput(line)}`);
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
  const details = run ? showSession(run) : lines ? `${decode(source.lines[line - 1]!)}\n` : transcript;
  const fault = (message: string): Fault => ({ line, message, details: details + stderrTranscript });
  switch (ending.kind) {
    case "stopped":
      return fault(`the test was stopped${run ? ` while it ran: ${shortCommand(run.command)}` : ""}`);
    case "worker-died":
      return fault(ending.message.split("\n")[0]!);
    case "syntax-error": {
      const message = (ending.summary ?? ending.message).replace("shTest(", "transcript(");
      return { line, message, details: `${decode(source.lines[line - 1]!)}\n` };
    }
    case "failed":
      if (ending.missingCommand !== undefined) return fault(notFound(ending.missingCommand));
      return fault(ending.summary ?? "the shell ended here, so what follows did not run");
  }
}

function notFound(name: string): string {
  const hint = "; it is part of bash, so use sh -c '...' or transcript({ executeExternal: true })";
  return `'${name}': command not found${BASH_COMMANDS.includes(name) ? hint : ""}`;
}
