import { groupByCode } from "@tslit/core";
import type { StoredRun } from "../runs/stored-run.ts";
import { printable } from "../text/wording.ts";

/** The failed tests by name, then the counts, in the layout of a run's own summary. */
export function* summaryOf(run: StoredRun): Iterable<string> {
  const groups = groupByCode(run.results);
  for (const { code, results } of groups.filter((group) => group.code.isFailure)) {
    yield `${printable(code.label)} Tests (${results.length}):\n`;
    for (const { name } of results) yield `  ${printable(name)}\n`;
    yield "\n";
  }

  const excluded = run.unnamedExcludedCount ?? 0;
  const counts = new Map<string, number>(excluded > 0 ? [["Excluded", excluded]] : []);
  for (const { code, results } of groups) counts.set(code.label, (counts.get(code.label) ?? 0) + results.length);
  const width = Math.max(...[...counts.keys()].map((label) => label.length));
  yield `Total Discovered Tests: ${run.results.length + excluded}\n`;
  for (const [label, count] of counts) yield `  ${printable(label).padEnd(width)}: ${count}\n`;
}
