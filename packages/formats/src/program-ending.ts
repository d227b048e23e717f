import type { FailureLocation } from "@tslit/core";
import { formatStatus } from "@tslit/base";
import type { ProgramEnding } from "@tslit/process";

const EXCERPT_LINES = 8;
const LONGEST_LINE = 500;

export type EndingFacts = Pick<FailureLocation, "kind" | "command">;

export function succeeded(ending: ProgramEnding): boolean {
  return ending.kind === "exited" && ending.exitCode === 0;
}

/** Completes "The program ...". */
export function describeEnding(ending: ProgramEnding): string {
  switch (ending.kind) {
    case "exited":
      return `exited with status ${formatStatus(ending.exitCode)}`;
    case "signalled":
      return `was ended by ${ending.signal}`;
    case "not-started":
      return `could not be started: ${ending.message}`;
    case "stopped":
      return "was stopped";
    case "worker-died":
      return `was lost: ${ending.message}`;
  }
}

/** A program that never ran to an end of its own has not failed, so XFAIL must not excuse it. */
export function failureCode({ kind }: ProgramEnding): "FAIL" | "UNRESOLVED" {
  return kind === "exited" || kind === "signalled" ? "FAIL" : "UNRESOLVED";
}

/** What kind of failure the end of a program is, and the command, if it ran to an end of its own. */
export function endingFacts(ending: ProgramEnding, argv: readonly string[], cwd: string): EndingFacts {
  switch (ending.kind) {
    case "exited":
      return { kind: ending.exitCode === 0 ? "mismatch" : "exit", command: { argv, cwd, status: ending.exitCode } };
    case "signalled":
      return { kind: "signal", command: { argv, cwd, status: -ending.signalNumber, signal: ending.signal } };
    case "not-started":
      return { kind: "not-found" };
    case "stopped":
      return {};
    case "worker-died":
      return { kind: "internal" };
  }
}

/** The lines of some output that a failure quotes: its first, or with `end` its last. */
export function excerptOf(output: string, side: "start" | "end"): string | undefined {
  const text = output.trimEnd().replace(/^\s*\n/, "");
  const lines =
    side === "start"
      ? text.split(/\r?\n/, EXCERPT_LINES)
      : text
          .slice(-EXCERPT_LINES * LONGEST_LINE)
          .split(/\r?\n/)
          .slice(-EXCERPT_LINES);
  return lines.map((line) => line.slice(0, LONGEST_LINE)).join("\n") || undefined;
}
