import path from "node:path";
import type { FailedCommand, FailureLocation } from "@tslit/base";
import { NOT_FOUND_STATUS, signalName } from "@tslit/process";
import { diffExcerpt, lastWords } from "./excerpts.ts";
import { isFileCheck, readFileCheckReport } from "./filecheck-report.ts";

export type Place = Pick<FailureLocation, "file" | "line">;

export interface CommandOutput {
  readonly stdout: string;
  readonly stderr: string;
}

/** How a shell, `env`, `timeout`, the loader and the starter of a package's program say that they lack what they were to run. */
const NOT_FOUND = /: (?:command )?not found$|: No such file or directory$| does not exist$/m;
const NOT_FOUND_BY_NOT = /^error: unable to find `.*' in PATH/m;

/** The failure of a command, as far as its status and its output tell it. `message` names the command. */
export function commandFailure(
  place: Place,
  failed: FailedCommand,
  message: string,
  output: CommandOutput,
): FailureLocation {
  const { argv, cwd, status } = failed;
  const command = status < 0 ? { ...failed, signal: signalName(-status) } : failed;
  const failure = { ...place, message, command, excerpt: lastWords(output.stderr) ?? lastWords(output.stdout) };
  if (status < 0) return { ...failure, kind: "signal" };
  if (saysNotFound(status, output.stderr)) return { ...failure, kind: "not-found" };
  const difference = status === 1 && path.basename(argv[0]!) === "diff" ? diffExcerpt(output.stdout) : undefined;
  if (difference !== undefined) return { ...failure, kind: "mismatch", excerpt: difference };
  const report = status > 0 && argv.some(isFileCheck) ? readFileCheckReport(output.stderr, cwd, message) : undefined;
  return { ...failure, kind: "exit", ...report };
}

/** Whether a command that only starts another failed because there is no such program. */
export function saysNotFound(status: number, stderr: string): boolean {
  return (status === NOT_FOUND_STATUS ? NOT_FOUND : NOT_FOUND_BY_NOT).test(stderr);
}

/** Has `failure` name what went wrong before it. `what` completes "before that, ...". */
export function causedBy(failure: FailureLocation, cause: FailureLocation, what: string): FailureLocation {
  return { ...failure, message: `${failure.message}; before that, ${what}`, cause };
}
