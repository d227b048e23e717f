import {
  completeResults,
  createTemporaryFolder,
  diagnoseTo,
  fingerprintOf,
  fingerprintOfContents,
  flakyPasses,
  recordHistory,
  removeTemporaryFolder,
  testEnvironments,
  TestRun,
  type Diagnose,
  type Discovery,
  type Reporter,
  type RunRecord,
  type RunWrapper,
  type StopReason,
  type Test,
  type TestResult,
} from "@tslit/core";
import { recordFailures } from "@tslit/editor";
import { watchLaunches } from "@tslit/formats";
import { claimRun } from "@tslit/process";
import { activityOf } from "@tslit/shell";
import { identifyRun } from "../ci/identify-run.ts";
import { listedTests } from "./name-lists.ts";
import { trackPendingCallbacks } from "./pending-callbacks.ts";
import type { ResolvedOptions } from "./options.ts";
import { planRun, type RunPlan } from "./plan.ts";
import type { StopSwitch } from "./stop-switch.ts";
import { testRunOptions } from "./test-run-options.ts";
import { createWrappers } from "./wrappers.ts";

const STOP_MESSAGES: Readonly<Record<StopReason, string | undefined>> = {
  SIGINT: "interrupted by user",
  SIGTERM: "ended by SIGTERM",
  SIGHUP: "ended by SIGHUP",
  SIGQUIT: "ended by SIGQUIT",
  SIGPIPE: undefined,
  "max-failures": "reached maximum number of test failures",
  "max-time": "reached timeout",
  aborted: "the run was aborted",
};

/** Selects and runs tests, from `run-start` to `run-end`. */
export async function runTests(
  discovery: Discovery,
  options: ResolvedOptions,
  emit: Reporter,
  stops: StopSwitch,
  extraWrappers: readonly RunWrapper[] = [],
): Promise<RunRecord> {
  const diagnose = diagnoseTo(emit);
  const endRun = discovery.beginRun();
  const plan = planRun(discovery.tests, options, diagnose, discovery.wholeSuites);
  const lists = await listedTests(discovery, options, diagnose);
  noteOverriddenTimeouts(plan.tests, options.timeout, diagnose);

  const wrappers = [...extraWrappers, ...createWrappers(options, emit, plan.tests)];
  const launches = await watchLaunches(plan, options, diagnose);
  if (launches?.wrapper) wrappers.unshift(launches.wrapper);
  const runOptions = testRunOptions(options);
  const temporaryFolder = "LIT_PRESERVES_TMP" in options.env ? undefined : createTemporaryFolder(options.scratchRoot);
  const run = new TestRun({
    ...runOptions,
    ...lists,
    settings: { ...options.settings, launches },
    parallelismGroups: discovery.parallelismGroups,
    wrappers,
    activityOf,
    environment: testEnvironments(options.env, temporaryFolder),
    emit,
  });

  const endOrphans = temporaryFolder && claimRun({ folder: temporaryFolder, namesAreUnique: hasUniqueNames(plan) });
  const startedAtMs = Date.now();
  let elapsedSeconds: number;
  try {
    announce(discovery, plan, options, emit);
    const pendingCallbacks = trackPendingCallbacks();
    elapsedSeconds = await stops.during(run, () => run.run(plan.tests));
    if (!stops.reason) await pendingCallbacks();
  } finally {
    endRun();
    launches?.close();
    if (endOrphans) endOrphans();
    const warning = temporaryFolder && removeTemporaryFolder(temporaryFolder);
    if (warning) diagnose("warning", warning);
  }

  const stopReason = run.stopReason ?? (stops.hadException || run.hadError ? "aborted" : undefined);
  if (stopReason && run.unfinishedCount > 0 && STOP_MESSAGES[stopReason])
    diagnose("warning", `${STOP_MESSAGES[stopReason]}, skipping remaining tests`);
  if (stopReason === "max-time")
    diagnose("warning", `--max-time left ${run.unfinishedCount} test(s) without a verdict, which fails the run`);
  // Passes that were only assumed must not wipe out the memory of real failures.
  if (!options.skipTestTimeRecording && !options.noExecute) {
    for (const warning of recordHistory(plan.tests, run.results)) diagnose("warning", warning);
    recordFailures(new Map([...run.results].filter(([test]) => !test.lines)));
  }

  const results = completeResults(discovery.tests, plan.tests, withContents(run.results, options));
  const flakyCount = options.failFlaky ? flakyPasses(results).length : 0;
  if (flakyCount > 0)
    diagnose("warning", `${flakyCount} test(s) passed only on a retry, which fails the run under --fail-flaky`);
  const record = {
    results,
    elapsedSeconds,
    startedAtMs,
    stopReason,
    selection: selectionOf(plan, options.shard !== undefined),
    shard: options.shard,
    seed: plan.seed,
    identity: identifyRun(options),
    noExecute: options.noExecute || undefined,
    isRerun: options.earlierRun && true,
    warm: await launches?.conclude(stopReason ? 0 : elapsedSeconds),
  };
  await emit({ type: "run-end", record });
  return record;
}

function announce(
  discovery: Discovery,
  { tests, history }: RunPlan,
  { repeat, settings }: ResolvedOptions,
  emit: Reporter,
): void {
  const round = tests.map((test) => ({ name: test.name, previousSeconds: history.of(test)?.seconds }));
  void emit({
    type: "run-start",
    discoveredCount: discovery.tests.length * repeat,
    tests: repeat === 1 ? round : Array.from({ length: repeat }, () => round).flat(),
    workers: Math.min(settings.workers, tests.length),
  });
}

function hasUniqueNames({ tests }: RunPlan): boolean {
  const suites = [...new Set(tests.map((test) => test.suite))];
  return new Set(suites.map((suite) => suite.name)).size === suites.length;
}

/** The hashes are worked out only for a reporter that asks. Only shards are compared by their tests' text. */
function selectionOf({ selected }: RunPlan, isShard: boolean): RunRecord["selection"] {
  let fingerprint: string | undefined;
  let contents: string | undefined;
  return {
    count: selected.length,
    get fingerprint() {
      return (fingerprint ??= fingerprintOf(selected.map((test) => test.name)));
    },
    get contents() {
      return isShard ? (contents ??= fingerprintOfContents(new Set(selected.flatMap(filesOf)))) : undefined;
    },
  };
}

/** A rerun counts only if its tests have the text that they failed with. */
function withContents(results: ReadonlyMap<Test, TestResult>, { earlierRun }: ResolvedOptions): Map<Test, TestResult> {
  const all = new Map(results);
  for (const [test, result] of results) {
    if (result.code.isFailure || earlierRun)
      all.set(test, { ...result, contents: fingerprintOfContents(filesOf(test)).slice(0, 16) });
  }
  return all;
}

const filesOf = (test: Test): string[] => [test.sourcePath, ...(test.config.testFormat?.expectedFiles?.(test) ?? [])];

function noteOverriddenTimeouts(tests: readonly Test[], timeout: number | undefined, diagnose: Diagnose): void {
  if (timeout === undefined) return;
  for (const configured of new Set(tests.map((test) => test.config.timeout))) {
    if (configured !== 0 && configured !== timeout)
      diagnose("note", `--timeout ${timeout} overrides a config's timeout of ${configured} seconds`);
  }
}
