import path from "node:path";
import { formatStatus } from "@tslit/base";
import { CannotUpdate } from "@tslit/formats";
import { describeStatus, isFault, signalName } from "@tslit/process";
import type { CommandRecord } from "@tslit/shell";
import type { RecordedRun } from "./recorded-run.ts";

const SIGPIPE = 13;
/** A shell script reports signal n as this plus n. */
const SHELL_SIGNAL_BASE = 128;
const LAST_SIGNAL = 31;

export const programOf = ({ argv }: CommandRecord): string => path.basename(argv[0] ?? "", ".exe");

export const isComparison = (command: CommandRecord): boolean => ["FileCheck", "diff"].includes(programOf(command));

export const placeOf = ({ line }: CommandRecord): string => (line === undefined ? "the preamble" : `line ${line}`);

/** The FileCheck or diff that failed the run, provided that nothing else went wrong. */
export function failedComparison({ commands, outcome, wasCutShort }: RecordedRun): CommandRecord {
  const last = commands.at(-1)?.pipeline;
  const failed = commands.findLast(
    (command) => command.pipeline === last && isComparison(command) && !command.negated && command.exitCode > 0,
  );
  requireHealthy(commands.filter((command) => command !== failed));
  if (failed && !wasCutShort) return failed;
  throw new CannotUpdate(outcome.location?.message.split("\n").at(-1) ?? "it did not fail in FileCheck or diff");
}

/** The output of a program that went wrong is no expectation, even where the test overlooks its status. */
export function requireHealthy(commands: readonly CommandRecord[]): void {
  for (const command of commands) {
    const fault = faultOf(command);
    if (fault === undefined) continue;
    const advice = /^FileCheck./.test(programOf(command)) ? "; call it as 'FileCheck' to have its checks updated" : "";
    throw new CannotUpdate(`'${programOf(command)}' at ${placeOf(command)} ${fault}${advice}`);
  }
}

function faultOf({ exitCode, negated, expectedStatus, isBackground }: CommandRecord): string | undefined {
  // A server ends by the signal that the test sends it. Short of a crash, its status counts only through `wait`.
  if ((isBackground && !isFault(exitCode)) || exitCode === expectedStatus) return undefined;
  if (expectedStatus !== undefined) return `${describeStatus(exitCode)}, though 'not' expects ${expectedStatus}`;
  if (exitCode < -SHELL_SIGNAL_BASE) return `crashed with exception ${formatStatus(exitCode)}`;
  const signal = exitCode < 0 ? -exitCode : exitCode - SHELL_SIGNAL_BASE;
  if (signal === SIGPIPE) return undefined;
  if (exitCode < 0 || (signal > 0 && signal <= LAST_SIGNAL)) return `crashed with ${signalName(signal)}`;
  if (negated) return exitCode === 0 ? "succeeded, though 'not' expects it to fail" : undefined;
  return exitCode === 0 ? undefined : `failed with exit status ${formatStatus(exitCode)}`;
}
