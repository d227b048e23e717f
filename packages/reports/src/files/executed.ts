import type { TestResult } from "@tslit/core";

/** The tests that got a verdict of their own: not left out, and not cut off by the end of the run. */
export function executedOnly(results: readonly TestResult[]): TestResult[] {
  return results.filter(({ code }) => code.name !== "EXCLUDED" && code.name !== "SKIPPED");
}
