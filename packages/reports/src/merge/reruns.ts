import { fingerprintOf, RESULT_CODES, withFailedAttempts, type TestResult } from "@tslit/core";
import { groupBy } from "../runs/group-by.ts";
import { neverFinished, partsOf, wasSelected, type ResultFile, type StoredRun } from "../runs/stored-run.ts";
import type { MergeProblem } from "./problems.ts";

/** Lays each file that --rerun made over the others, oldest first. One that cannot be of their run changes nothing. */
export function applyReruns(inputs: readonly ResultFile[]): { files: ResultFile[]; problems: MergeProblem[] } {
  const reruns = inputs.filter(({ run }) => run.isRerun);
  let files = inputs.filter(({ run }) => !run.isRerun);
  const problems: MergeProblem[] = [];
  for (const rerun of reruns.sort((left, right) => (left.run.startedAtMs ?? 0) - (right.run.startedAtMs ?? 0))) {
    const whole = [...files, ...missingShards(rerun, files)];
    const reason = whyNotTheirs(rerun.run, whole);
    if (reason) problems.push({ kind: "stray-rerun", file: rerun.file, reason });
    else files = whole.map(({ file, run }) => ({ file, run: withRerun(run, rerun.run) }));
  }
  return { files, problems };
}

/** The shards that are not among the files, as tests without a verdict, if the rerun has run exactly their tests. */
function missingShards(rerun: ResultFile, files: readonly ResultFile[]): ResultFile[] {
  const parts = files.flatMap(({ run }) => partsOf(run));
  const { selection, shard, identity } = parts[0] ?? {};
  if (!selection || !shard) return [];
  const names = files.flatMap(({ run }) => run.results.filter(wasSelected).map(({ name }) => name));
  const known = new Set(names);
  const added = rerun.run.results.filter((result) => wasSelected(result) && !known.has(result.name));
  if (added.length === 0 || fingerprintOf([...names, ...added.map(({ name }) => name)]) !== selection.fingerprint)
    return [];
  const run: StoredRun = {
    results: added.map((result) => ({ ...result, code: RESULT_CODES.SKIPPED, elapsedSeconds: undefined })),
    elapsedSeconds: rerun.run.elapsedSeconds,
    startedAtMs: files[0]!.run.startedAtMs,
    parts: Array.from({ length: shard.count }, (_, at) => ({ index: at + 1, count: shard.count }))
      .filter(({ index }) => !parts.some((part) => part.shard?.index === index))
      .map((absent) => ({ selection, identity, shard: absent })),
  };
  return [{ file: rerun.file, run }];
}

function whyNotTheirs(rerun: StoredRun, files: readonly ResultFile[]): string | undefined {
  const runs = files.map(({ run }) => run);
  if (runs.length === 0) return "the results of the run that it repeats are not given";
  if (rerun.noExecute) return "it was made with --no-execute";
  const commit = rerun.identity?.commit;
  const other = runs.flatMap(partsOf).find(({ identity }) => identity?.commit && identity.commit !== commit);
  if (commit && other) return `it tested commit ${commit}, and the run tested ${other.identity!.commit}`;
  const held = runs.flatMap((run) => run.results.filter(wasSelected).map((result) => ({ ...result, run })));
  const byName = groupBy(held, ({ name }) => name);
  for (const { name, contents } of rerun.results.filter(wasSelected)) {
    const namesakes = byName.get(name);
    if (!namesakes) return `the run has no test '${name}'`;
    const { run } = namesakes[0]!;
    if (contents && namesakes.every((first) => first.contents && first.contents !== contents))
      return `'${name}' was edited in between`;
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
