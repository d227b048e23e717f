import type { RunRecord } from "@tslit/core";

/** How often each test failed under --repeat, the most often first. */
export function repeatSummary({ results }: RunRecord): string {
  const counts = results
    .filter(({ metrics }) => metrics?.runs !== undefined)
    .map(({ name, metrics }) => ({ name, runs: Number(metrics!.runs), failures: Number(metrics!.failed_runs) }));
  const failing = counts.filter(({ failures }) => failures > 0).sort((left, right) => right.failures - left.failures);
  const lines = failing.map(({ name, runs, failures }) => `  failed ${failures} of ${runs} runs (${Math.round((100 * failures) / runs)}%): ${name}\n`);
  return `\nRepeats:\n${lines.join("")}  never failed: ${counts.length - failing.length} of ${counts.length} tests\n`;
}
