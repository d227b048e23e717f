import path from "node:path";
import type { Activity, Turn } from "@tslit/base";
import type { DiagnosticLevel, RunEvent } from "../events.ts";
import { addRepeat, afterRerun } from "../results/attempts.ts";
import { failsRun } from "../results/counts.ts";
import { withoutSecrets } from "../results/hide-secrets.ts";
import type { Outcome } from "../results/outcome.ts";
import type { StopReason, TestResult } from "../results/record.ts";
import { RESULT_CODES } from "../results/result-code.ts";
import type { Test } from "../model.ts";
import { Setups } from "./setups.ts";
import type { RunSettings } from "../run-settings.ts";
import { TestFiles } from "../scratch/test-files.ts";
import { FormatCaller, type CallOptions } from "./call-format.ts";
import { Clock } from "./clock.ts";
import type { Execution, ExecutionHost } from "./execution.ts";
import { planEntries, type QueueEntry } from "./queue-entries.ts";
import { Scheduler } from "./scheduler.ts";
import { isExpectedToFail, toResult, unrunResult } from "./verdict.ts";

const SLOW_CHECK_MS = 250;

export interface TestRunOptions extends CallOptions {
  readonly parallelismGroups: Readonly<Record<string, number>>;
  readonly repeat: number;
  readonly keepStaleTemps: boolean;
  /** Where isolated tests run, if not in the system's temporary folder. */
  readonly scratchRoot?: string;
  /** For each test; overrides the configs'. */
  readonly timeoutSeconds?: number;
  /** For the whole run. */
  readonly maxTimeSeconds?: number;
  readonly maxFailures?: number;
  /** At the end, the failed tests whose output matches run once more, one at a time. */
  readonly rerunFailed?: RegExp;
  /** A test is reported as slow each time that it has run this much longer. */
  readonly slowSeconds: number;
  /** What the work that holds a turn is doing, if that can be told. */
  activityOf?(turn: Turn): Promise<Activity | undefined>;
  /** Takes the values of `settings.secretVariables` out of a text. */
  readonly hideSecrets?: (text: string) => string;
  /** A new object each time. */
  environment(test: Test): Record<string, string>;
  emit(event: RunEvent): void;
}

/** Runs tests, and can be stopped at any moment without losing a finished result. */
export class TestRun {
  /** A test that is missing never started. */
  readonly results = new Map<Test, TestResult>();
  /** A tear-down has failed, which is an error even if every test has passed. */
  hadError = false;
  readonly #options: TestRunOptions;
  readonly #files: TestFiles;
  readonly #setups = new Setups();
  readonly #clock: Clock;
  #scheduler: Scheduler | undefined;
  #stopReason: StopReason | undefined;
  #failures = 0;
  #unfinished = 0;
  #isRerun = false;

  constructor(options: TestRunOptions) {
    const { settings, keepStaleTemps, scratchRoot, maxTimeSeconds = 0 } = options;
    this.#options = options;
    this.#files = new TestFiles(settings.noExecute ? "touch-nothing" : keepStaleTemps ? "keep" : "remove", scratchRoot);
    this.#clock = new Clock(maxTimeSeconds, () => this.stop("max-time"));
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
    const { settings, repeat } = this.#options;
    const entries = planEntries(tests, settings);
    this.#unfinished = tests.length * repeat;
    this.#clock.run();
    // This timer also keeps Node from exiting, with status 0, on a format that never settles.
    const slowCheck = setInterval(this.#slowReporter(), SLOW_CHECK_MS);
    try {
      // Repeats go round by round, since two runs of one test would share its files.
      for (let round = 0; round < repeat && !this.#stopReason; round++) await this.#runRound(entries, settings);
      await this.#rerunFailed(tests);
    } finally {
      await this.#end();
      this.#clock.pause();
      clearInterval(slowCheck);
    }
    return this.#clock.elapsedMs() / 1000;
  }

  /** Starts nothing more, and tells what is running to end. `hurry` does not wait for it. */
  stop(reason: StopReason, hurry = false): void {
    this.#stopReason ??= reason;
    this.#scheduler?.stop(hurry);
    this.#setups.stop(reason !== "max-failures", hurry);
  }

  async #runRound(entries: readonly QueueEntry[], settings: RunSettings): Promise<void> {
    const limits = { workers: settings.workers, parallelismGroups: this.#options.parallelismGroups };
    this.#files.temps.beginRound();
    this.#scheduler = new Scheduler(entries, limits, this.#newHost(settings));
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
    const serial = { ...settings, workers: 1, noRetries: true };
    await this.#runRound(planEntries(failed, serial), serial);
  }

  async #end(): Promise<void> {
    for (const message of await this.#setups.tearDown()) {
      this.hadError = true;
      this.#diagnose("error", message);
    }
    this.#files.close();
    const kept = [...this.#files.isolation.kept];
    if (kept.length === 0) return;
    const places = kept.length === 1 ? kept : [...new Set(kept.map((folder) => path.dirname(folder)))];
    const message = `the files of ${kept.length} failed test(s) stay until the suite next runs, in ${places.join(" and ")}`;
    this.#diagnose("note", message);
  }

  #diagnose(level: DiagnosticLevel, message: string): void {
    const { emit, hideSecrets } = this.#options;
    emit({ type: "diagnostic", level, message: hideSecrets?.(message) ?? message });
  }

  #withoutSecrets(result: TestResult): TestResult {
    const { hideSecrets } = this.#options;
    return hideSecrets ? withoutSecrets(result, hideSecrets) : result;
  }

  #newHost(settings: RunSettings): ExecutionHost {
    const options = { ...this.#options, settings };
    const { timeoutSeconds, emit, excludeXfail } = options;
    return {
      settings,
      timeoutSeconds,
      files: this.#files,
      formats: new FormatCaller(options, this.#files, this.#setups),
      environment: (test) => {
        const environment = options.environment(test);
        this.#setups.addVariables(test, environment);
        this.#files.isolation.confine(test, environment);
        return environment;
      },
      isExpectedToFail: (test, declared) => isExpectedToFail(test, declared, options),
      isExcludedAsXfail: (test, declared) => excludeXfail && isExpectedToFail(test, declared, options),
      started: ({ name }, worker) => emit({ type: "test-start", name, worker }),
      finished: (test, outcome, clock, worker) => this.#finish(test, outcome, clock, worker),
      cutOff: (test, output) => this.#cutOff(test, output),
    };
  }

  #cutOff(test: Test, output: string): void {
    if (!this.results.has(test))
      this.results.set(test, this.#withoutSecrets(unrunResult(test, RESULT_CODES.SKIPPED, output)));
  }

  #finish(test: Test, outcome: Outcome, clock: Clock, worker: number): void {
    const { emit, repeat, maxFailures } = this.#options;
    const timing = {
      worker,
      startSeconds: this.#clock.elapsedMs(clock.startedAtMs) / 1000,
      elapsedSeconds: clock.elapsedMs() / 1000,
    };
    let result = this.#withoutSecrets(toResult(test, outcome, timing, this.#options));
    // A batch, or two tests that end together, can bring more failures than the run was to stop at.
    if (this.#stopReason === "max-failures" && result.code.isFailure && !outcome?.outlivesStop)
      return this.#cutOff(test, `This test failed after --max-failures had stopped the run.\n\n${result.output}`);
    const kept = this.#files.isolation.leave(test, result.code.isFailure);
    if (kept) result = { ...result, output: `${result.output}\nThe test's files are kept in ${kept}\n` };
    if (this.#isRerun) this.results.set(test, (result = afterRerun(this.results.get(test)!, result)));
    else {
      this.results.set(test, repeat > 1 ? addRepeat(this.results.get(test), result) : result);
      this.#unfinished--;
    }
    emit({ type: "test-end", result });
    for (const note of outcome?.notes ?? []) this.#diagnose("note", `${test.name}: ${note}`);
    for (const message of outcome?.warnings ?? []) this.#diagnose("warning", message);
    if (failsRun(result) && !this.#isRerun && ++this.#failures === maxFailures) this.stop("max-failures");
  }

  async #reportSlow(execution: Execution, elapsedSeconds: number): Promise<void> {
    const test = execution.current;
    const activity = await this.#options.activityOf?.(execution);
    if (execution.hasReturned || execution.current !== test) return;
    this.#options.emit({ type: "test-slow", name: test.name, elapsedSeconds, file: test.sourcePath, ...activity });
  }

  #slowReporter(): () => void {
    const { slowSeconds } = this.#options;
    let lastCheckMs = performance.now();
    return () => {
      const nowMs = performance.now();
      for (const execution of this.#scheduler?.running.flatMap((chunk) => chunk?.current ?? []) ?? []) {
        const { clock } = execution;
        const periodsAt = (timeMs: number): number => Math.floor(clock.elapsedMs(timeMs) / 1000 / slowSeconds);
        if (periodsAt(nowMs) !== periodsAt(lastCheckMs))
          void this.#reportSlow(execution, clock.elapsedMs(nowMs) / 1000);
      }
      lastCheckMs = nowMs;
    };
  }
}
