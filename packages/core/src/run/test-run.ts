import type { RunEvent } from "../events.ts";
import type { Outcome } from "../results/outcome.ts";
import type { StopReason, TestResult } from "../results/record.ts";
import { RESULT_CODES } from "../results/result-code.ts";
import type { Test } from "../model.ts";
import { FormatCaller, type CallOptions } from "./call-format.ts";
import { LONGEST_TIMER_MS, type Clock } from "./clock.ts";
import type { ExecutionHost } from "./execution.ts";
import { planEntries, type QueueEntry } from "./queue-entries.ts";
import { addRepeat } from "./repeats.ts";
import { afterRerun } from "./rerun.ts";
import { Scheduler } from "./scheduler.ts";
import { TempPaths } from "./temp-paths.ts";
import { isExpectedToFail, toResult, unrunResult } from "./verdict.ts";

const SLOW_CHECK_MS = 250;

export interface TestRunOptions extends CallOptions {
  readonly parallelismGroups: Readonly<Record<string, number>>;
  readonly repeat: number;
  readonly keepStaleTemps: boolean;
  /** For each test; overrides the configs'. */
  readonly timeoutSeconds?: number;
  /** For the whole run. */
  readonly maxTimeSeconds?: number;
  readonly maxFailures?: number;
  /** At the end, the failed tests whose output matches run once more, one at a time. */
  readonly rerunFailed?: RegExp;
  /** A test is reported as slow each time that it has run this much longer. */
  readonly slowSeconds: number;
  environment(test: Test): Record<string, string>;
  emit(event: RunEvent): void;
}

/** Runs tests, and can be stopped at any moment without losing a finished result. */
export class TestRun {
  /** A test that is missing never started. */
  readonly results = new Map<Test, TestResult>();
  readonly #options: TestRunOptions;
  #scheduler: Scheduler | undefined;
  #stopReason: StopReason | undefined;
  #startedAtMs = 0;
  #failures = 0;
  #unfinished = 0;
  #isRerun = false;

  constructor(options: TestRunOptions) {
    this.#options = options;
  }

  /** Set when the run was cut short. */
  get stopReason(): StopReason | undefined {
    return this.#unfinished > 0 ? this.#stopReason : undefined;
  }

  get unfinishedCount(): number {
    return this.#unfinished;
  }

  /** Resolves with the seconds that it took. */
  async run(tests: readonly Test[]): Promise<number> {
    const { settings, repeat, maxTimeSeconds } = this.#options;
    const entries = planEntries(tests, settings);
    this.#unfinished = tests.length * repeat;
    this.#startedAtMs = performance.now();
    const deadline =
      maxTimeSeconds === undefined
        ? undefined
        : setTimeout(() => this.stop("max-time"), Math.min(maxTimeSeconds * 1000, LONGEST_TIMER_MS));
    // This timer also keeps Node from exiting, with status 0, on a format that never settles.
    const slowCheck = setInterval(this.#slowReporter(), SLOW_CHECK_MS);
    try {
      // Repeats go round by round, since two runs of one test would share its files.
      for (let round = 0; round < repeat && !this.#stopReason; round++) await this.#runRound(entries, settings.workers);
      await this.#rerunFailed(tests);
    } finally {
      clearTimeout(deadline);
      clearInterval(slowCheck);
    }
    return (performance.now() - this.#startedAtMs) / 1000;
  }

  /** Starts nothing more, and tells what is running to end. `hurry` does not wait for it. */
  stop(reason: StopReason, hurry = false): void {
    this.#stopReason ??= reason;
    this.#scheduler?.stop(hurry);
  }

  async #runRound(entries: readonly QueueEntry[], workers: number): Promise<void> {
    const { parallelismGroups } = this.#options;
    this.#scheduler = new Scheduler(entries, { workers, parallelismGroups }, this.#newHost());
    await this.#scheduler.run();
  }

  async #rerunFailed(tests: readonly Test[]): Promise<void> {
    const { rerunFailed, settings, emit } = this.#options;
    if (rerunFailed === undefined || this.#stopReason) return;
    const failed = tests.filter((test) => {
      const result = this.results.get(test);
      return result?.code.isFailure && result.output.search(rerunFailed) >= 0;
    });
    if (failed.length === 0) return;
    this.#isRerun = true;
    emit({ type: "rerun-start", tests: failed.map(({ name }) => ({ name })) });
    await this.#runRound(planEntries(failed, { ...settings, workers: 1 }), 1);
  }

  #newHost(): ExecutionHost {
    const options = this.#options;
    const { settings, timeoutSeconds, environment, emit, keepStaleTemps, excludeXfail } = options;
    const temps = new TempPaths(settings.noExecute ? "touch-nothing" : keepStaleTemps ? "keep" : "remove");
    return {
      settings,
      timeoutSeconds,
      environment,
      temps,
      formats: new FormatCaller(options, temps),
      isExpectedToFail: (test, declared) => isExpectedToFail(test, declared, options),
      isExcludedAsXfail: (test, declared) => excludeXfail && isExpectedToFail(test, declared, options),
      started: ({ name }, worker) => emit({ type: "test-start", name, worker }),
      finished: (test, outcome, clock, worker) => this.#finish(test, outcome, clock, worker),
      cutOff: (test, output) => this.#cutOff(test, output),
    };
  }

  #cutOff(test: Test, output: string): void {
    if (!this.results.has(test)) this.results.set(test, unrunResult(test, RESULT_CODES.SKIPPED, output));
  }

  #finish(test: Test, outcome: Outcome, clock: Clock, worker: number): void {
    const { emit, repeat, maxFailures } = this.#options;
    const timing = {
      worker,
      startSeconds: ((clock.startedAtMs ?? performance.now()) - this.#startedAtMs) / 1000,
      elapsedSeconds: clock.elapsedMs() / 1000,
    };
    const result = toResult(test, outcome, timing, this.#options);
    // A batch, or two tests that end together, can bring more failures than the run was to stop at.
    if (this.#stopReason === "max-failures" && result.code.isFailure && !outcome?.outlivesStop)
      return this.#cutOff(test, `This test failed after --max-failures had stopped the run.\n\n${result.output}`);
    if (this.#isRerun) this.results.set(test, afterRerun(this.results.get(test)!, result));
    else {
      this.results.set(test, repeat > 1 ? addRepeat(this.results.get(test), result) : result);
      this.#unfinished--;
    }
    emit({ type: "test-end", result });
    for (const note of outcome?.notes ?? [])
      emit({ type: "diagnostic", level: "note", message: `${test.name}: ${note}` });
    if (result.code.isFailure && !this.#isRerun && ++this.#failures === maxFailures) this.stop("max-failures");
  }

  #slowReporter(): () => void {
    const { emit, slowSeconds } = this.#options;
    let lastCheckMs = performance.now();
    return () => {
      const nowMs = performance.now();
      for (const { current, clock } of this.#scheduler?.running.flatMap((chunk) => chunk?.current ?? []) ?? []) {
        const periodsAt = (timeMs: number): number => Math.floor(clock.elapsedMs(timeMs) / 1000 / slowSeconds);
        if (periodsAt(nowMs) === periodsAt(lastCheckMs)) continue;
        emit({ type: "test-slow", name: current.name, elapsedSeconds: clock.elapsedMs(nowMs) / 1000 });
      }
      lastCheckMs = nowMs;
    };
  }
}
