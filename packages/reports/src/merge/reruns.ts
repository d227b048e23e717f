import { RESULT_CODES, withFailedAttempts, type TestResult } from "@tslit/core";
import { groupBy } from "../runs/group-by.ts";
import { neverFinished, partsOf, wasSelected, type ResultFile, type StoredRun } from "../runs/stored-run.ts";
import type { MergeProblem } from "./problems.ts";

/** Lays each file that --rerun made over the others, oldest first. One that cannot be of their run changes nothing. */
export function applyReruns(inputs: readonly ResultFile[]): { files: ResultFile[]; problems: MergeProblem[] } {
  const reruns = inputs.filter(({ run }) => run.isRerun);
  let files = inputs.filter(({ run }) => !run.isRerun);
  const problems: MergeProblem[] = [];
  for (const rerun of reruns.sort((left, right) => (left.run.startedAtMs ?? 0) - (right.run.startedAtMs ?? 0))) {
    const reason = whyNotTheirs(rerun.run, files);
    if (reason) problems.push({ kind: "stray-rerun", file: rerun.file, reason });
    else files = files.map(({ file, run }) => ({ file, run: withRerun(run, rerun.run) }));
  }
  return { files, problems };
}

function whyNotTheirs(rerun: StoredRun, files: readonly ResultFile[]): string | undefined {
  const runs = files.map(({ run }) => run);
  if (runs.length === 0) return "the results of the run that it repeats are not given";
  if (rerun.noExecute) return "it was made with --no-execute";
  const commit = rerun.identity?.commit;
  const other = runs.flatMap(partsOf).find(({ identity }) => identity?.commit && identity.commit !== commit);
  if (commit && other) return `it tested commit ${commit}, and the run tested ${other.identity!.commit}`;
  const holders = new Map(runs.flatMap((run) => run.results.filter(wasSelected).map(({ name }) => [name, run])));
  for (const { name } of rerun.results.filter(wasSelected)) {
    const run = holders.get(name);
    if (!run) return `the run has no test '${name}'`;
    if ((rerun.startedAtMs ?? Infinity) < (run.startedAtMs ?? 0)) return "it is older than the run";
  }
  return undefined;
}

function withRerun(run: StoredRun, rerun: StoredRun): StoredRun {
  const finished = rerun.results.filter((result) => wasSelected(result) && !neverFinished(result));
  const byName = groupBy(finished, ({ name }) => name);
  const results = run.results.map((first) => {
    // Two suites may share a name, and then one test's pass must not stand for the other.
    const namesakes = (wasSelected(first) && byName.get(first.name)) || [];
    const second = namesakes.find(({ code }) => code.isFailure) ?? namesakes[0];
    return second ? combined(first, second) : first;
  });
  if (results.some(neverFinished)) return { ...run, results };
  const parts = run.parts?.map((part) => ({ ...part, stopReason: undefined }));
  return { ...run, results, parts, stopReason: undefined };
}

/** Only a pass takes a failure away: a rerun on a machine where the test is unsupported proves nothing. */
function combined(first: TestResult, second: TestResult): TestResult {
  const latest = {
    ...second,
    shard: first.shard,
    isQuarantined: first.isQuarantined ?? second.isQuarantined,
    startSeconds: undefined,
    worker: undefined,
  };
  if (!first.code.isFailure) return neverFinished(first) || second.code.isFailure ? latest : first;
  if (!second.code.isFailure && !["PASS", "FLAKYPASS"].includes(second.code.name)) return first;
  const { output, location, elapsedSeconds } = first;
  const earlier = [...(first.attempts?.failures ?? []), { output, location, elapsedSeconds }];
  const failures = [...earlier, ...(second.attempts?.failures ?? [])];
  const attempts = { used: failures.length + 1, allowed: failures.length + 1, failures };
  if (second.code.isFailure) return { ...latest, attempts };
  return { ...latest, attempts, code: RESULT_CODES.FLAKYPASS, output: withFailedAttempts(second.output, earlier) };
}
