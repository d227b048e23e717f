import type { DiagnosticLevel, TestResult } from "@tslit/core";

export type ResultFilter = "off" | "failed" | "failed-or-flaky" | "all";

/** lit's options of the same names, with the aliases -q, -s, -v and -a already resolved. */
export interface ConsoleOptions {
  /** Which of the printed results come with their log. */
  readonly testOutput: ResultFilter;
  /** Which results get a line as they arrive. */
  readonly printResultAfter: ResultFilter;
  /** The least grave diagnostic to print. */
  readonly diagnosticLevel: DiagnosticLevel;
  /** Count only the failures, and leave the time out. */
  readonly terseSummary: boolean;
  readonly progressBar: boolean;
  /** The names of the codes, besides the failing ones, whose tests the summary lists. */
  readonly shownCodes: ReadonlySet<string>;
  /** The least time between two drawings of the progress bar on a terminal. */
  readonly minOutputIntervalSeconds?: number;
  /** Whether to show the times, or how many of the slowest tests to list with them. */
  readonly timeTests: boolean | number;
  /** List tests by their path from the working directory. */
  readonly relativePaths: boolean;
  readonly color: boolean;
  /** A command line that runs these tests again, if there is one. */
  readonly rerunCommand?: (failed: readonly TestResult[]) => string | undefined;
}

export function passesFilter(result: TestResult, filter: ResultFilter): boolean {
  if (filter === "all" || filter === "off") return filter === "all";
  return result.code.isFailure || (filter === "failed-or-flaky" && result.code.name === "FLAKYPASS");
}
