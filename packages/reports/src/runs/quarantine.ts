import type { ResultCode, RunRecord, TestResult } from "@tslit/core";

export const QUARANTINED: ResultCode = { name: "QUARANTINED", label: "Failed in Quarantine", isFailure: false };

/** The run as reports show it: a quarantined test that failed has a code that is no failure. Only the JSON keeps its own. */
export function withQuarantine<Run extends RunRecord>(run: Run): Run {
  const excused = (result: TestResult): TestResult =>
    result.isQuarantined && result.code.isFailure ? { ...result, code: QUARANTINED, subResults: undefined } : result;
  return { ...run, results: run.results.map(excused) };
}
