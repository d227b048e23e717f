import { compareNames, type TestResult } from "@tslit/core";
import { partsOf, wasSelected, type ResultFile, type StoredRun } from "../runs/stored-run.ts";
import { checkCompleteness, type Completeness } from "./completeness.ts";
import { applyReruns } from "./reruns.ts";

export interface Merge extends Omit<Completeness, "selection"> {
  /** Every selected test of every input, whatever the problems. */
  readonly run: StoredRun;
}

/** Joins shards and their reruns into one run, and says what keeps them from being the whole of it. */
export function mergeResults(inputs: readonly ResultFile[]): Merge {
  const { files, problems: rerunProblems } = applyReruns(inputs);
  const { problems, uncheckedFiles, selection } = checkCompleteness(files);
  const runs = files.map(({ run }) => run);
  const results = runs.flatMap(selectedResults).sort(compareNames);
  const starts = runs.flatMap(({ startedAtMs }) => startedAtMs ?? []);
  const seeds = new Set(runs.map(({ seed }) => seed));
  const run: StoredRun = {
    results,
    // Shards run side by side, so the slowest gives the time.
    elapsedSeconds: Math.max(0, ...runs.map(({ elapsedSeconds }) => elapsedSeconds)),
    startedAtMs: starts.length > 0 ? Math.min(...starts) : undefined,
    stopReason: runs.find(({ stopReason }) => stopReason)?.stopReason,
    selection: uncheckedFiles.length === 0 ? selection : undefined,
    seed: seeds.size === 1 ? runs[0]?.seed : undefined,
    noExecute: runs.some(({ noExecute }) => noExecute) || undefined,
    parts: runs.flatMap(partsOf),
    unnamedExcludedCount: Math.max(0, ...runs.map(filteredOutCount)) || undefined,
  };
  return { run, problems: [...problems, ...rerunProblems], uncheckedFiles };
}

function selectedResults({ results, shard }: StoredRun): TestResult[] {
  const selected = results.filter(wasSelected);
  return shard ? selected.map((result) => ({ ...result, shard: shard.index })) : selected;
}

/** The tests that no shard was to run. A shard's own count of excluded tests takes in the other shards' too. */
function filteredOutCount({ results, unnamedExcludedCount = 0, shard, selection }: StoredRun): number {
  const selected = shard && selection ? selection.count : results.filter(wasSelected).length;
  return results.length + unnamedExcludedCount - selected;
}
