import type { ExpectedLine } from "../page/page.ts";

/**
 * Whether the lines are the whole output. The ellipses cut them into runs, and each run between two ellipses takes the
 * first place that fits it. A later place could only leave less for the rest, so no choice is ever taken back.
 */
export function matchesOutput(expected: readonly ExpectedLine[], actual: readonly string[]): boolean {
  const runs: ExpectedLine[][] = [[]];
  for (const line of expected) {
    if (line.isEllipsis) runs.push([]);
    else runs.at(-1)!.push(line);
  }
  const first = runs.shift()!;
  const last = runs.pop();
  const end = actual.length - (last?.length ?? 0);
  if (last ? end < first.length : end !== first.length) return false;
  if (firstMisfit(first, actual, 0) >= 0 || firstMisfit(last ?? [], actual, end) >= 0) return false;
  let position = first.length;
  return runs.every((run) => (position = endOfRun(run, actual, position, end)) >= 0);
}

/** -1 if the run is nowhere in that range. */
function endOfRun(run: readonly ExpectedLine[], actual: readonly string[], from: number, to: number): number {
  // In output that repeats itself, the line that did not fit in one place seldom fits in the next. So it is tried first.
  let misfit = 0;
  for (let start = from; start + run.length <= to; start++) {
    if (run[misfit]?.matches(actual[start + misfit]!) === false) continue;
    misfit = firstMisfit(run, actual, start);
    if (misfit < 0) return start + run.length;
  }
  return -1;
}

function firstMisfit(run: readonly ExpectedLine[], actual: readonly string[], start: number): number {
  return run.findIndex((line, index) => !line.matches(actual[start + index]!));
}
