import type { FailureLocation } from "@tslit/core";
import { formatStatus } from "@tslit/base";
import type { ProgramEnding } from "@tslit/process";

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

/** For a test that is a whole file: its first line, what went wrong, and a line of what was printed. */
export function wholeFileLocation(file: string, fault: string, printedLine = ""): FailureLocation {
  return { file, line: 1, message: printedLine === "" ? fault : `${fault}: ${printedLine.slice(0, 1000)}` };
}

/** The words as a command that can be pasted into a shell. */
export function showCommand(argv: readonly string[]): string {
  return argv.map((word) => (/^[\w%+,./:=@-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)).join(" ");
}
