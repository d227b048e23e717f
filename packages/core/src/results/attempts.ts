// What stands for a test that ran more than once.
import type { FailedAttempt } from "./outcome.ts";
import type { TestResult } from "./record.ts";
import { RESULT_CODES } from "./result-code.ts";

/** The log of a test that passed on a retry: that of the pass, and then those of the attempts that failed. */
export function withFailedAttempts(output: string, failedAttempts: readonly FailedAttempt[]): string {
  const logs = failedAttempts.map((attempt, index) => `--- Attempt ${index + 1} failed ---\n${attempt.output}`);
  return [output, ...logs].map((log) => (log.endsWith("\n") ? log : `${log}\n`)).join("\n");
}

/** What stands for a test that failed and was run again alone. Only a pass or an expected failure lifts the failure. */
export function afterRerun(first: TestResult, second: TestResult): TestResult {
  if (second.code.isFailure || second.code === RESULT_CODES.XFAIL) return second;
  if (second.code !== RESULT_CODES.PASS && second.code !== RESULT_CODES.FLAKYPASS) return first;
  const { output, location, elapsedSeconds } = first;
  const earlier = [...(first.attempts?.failures ?? []), { output, location, elapsedSeconds }];
  const failures = [...earlier, ...(second.attempts?.failures ?? [])];
  const allowed = (first.attempts?.allowed ?? 1) + (second.attempts?.allowed ?? 1);
  return {
    ...second,
    code: RESULT_CODES.FLAKYPASS,
    output: withFailedAttempts(second.output, earlier),
    attempts: { used: failures.length + 1, allowed: Math.max(allowed, failures.length + 1), failures },
  };
}

/**
 * Folds a new result of a repeated test into what is known of it. The first failure stands for them all, or else the
 * first FLAKYPASS, and the metrics "runs" and "failed_runs" count.
 */
export function addRepeat(known: TestResult | undefined, result: TestResult): TestResult {
  const isFlaky = known?.code === RESULT_CODES.FLAKYPASS && !result.code.isFailure;
  const standing = known?.code.isFailure || isFlaky ? known : result;
  const runs = Number(known?.metrics?.runs ?? 0) + 1;
  const failedRuns = Number(known?.metrics?.failed_runs ?? 0) + Number(result.code.isFailure);
  return { ...standing, metrics: { ...standing.metrics, runs, failed_runs: failedRuns } };
}
