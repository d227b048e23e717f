import {
  hasChanged,
  prepareScratch,
  SOURCE_CHANGED,
  versionOf,
  type FileVersion,
  type Scratch,
  type Task,
  type Turn,
} from "@tslit/base";
import type { BatchContext, Test } from "../model.ts";
import type { RunSettings } from "../run-settings.ts";
import { exceptionOutcome } from "../results/exception.ts";
import type { Outcome } from "../results/outcome.ts";
import type { TestFiles } from "../scratch/test-files.ts";
import type { FormatCaller } from "./call-format.ts";
import { Clock, timeoutReason } from "./clock.ts";
import { PendingOutcomes } from "./pending-outcomes.ts";

/** How long a format has to return after its signal aborts. Longer than the launcher's grace for a process. */
const RETURN_GRACE_SECONDS = 4;
const HARMLESS_CODES: readonly unknown[] = ["UNSUPPORTED", "EXCLUDED", "PASS"];

/** What the executions of one round share. */
export interface ExecutionHost extends Pick<BatchContext, "environment" | "isExpectedToFail" | "isExcludedAsXfail"> {
  readonly settings: RunSettings;
  readonly files: TestFiles;
  readonly formats: FormatCaller;
  /** Overrides each config's timeout. */
  readonly timeoutSeconds: number | undefined;
  started(test: Test, slot: number): void;
  finished(test: Test, outcome: Outcome, clock: Clock, slot: number): void;
  /** The end of the run cut the test off. */
  cutOff(test: Test, output: string): void;
}

/**
 * One call of a format's `run` or `runBatch`. It is admitted, then enters a slot, and is concluded once the format
 * has returned. A format that runs ahead is called on admission, and any other on entry.
 */
export class Execution implements Turn {
  /** Work that waits to be handed to its executor. */
  task: Task | undefined;
  scratch: Scratch | undefined;
  /** It has a slot, or its work has started in one. */
  hasStarted = false;
  hasReturned = false;
  onReturned: ((execution: Execution) => void) | undefined;
  current: Test;
  /** The current test's. */
  clock: Clock;
  readonly #host: ExecutionHost;
  readonly #outcomes: PendingOutcomes;
  #slot: number | undefined;
  #controller: AbortController | undefined;
  /** Of the other tests of a batch that have begun. */
  #clocks: Map<Test, Clock> | undefined;
  #tempBases: Map<Test, string> | undefined;
  #entry: { readonly promise: Promise<void>; resolve(): void } | undefined;
  #onReturn: (() => void) | undefined;
  #grace: Clock | undefined;
  #ending: "timeout" | "stop" | undefined;
  #exception: Outcome | undefined;
  /** The test's file as it was when the format was called ahead. */
  #source: FileVersion | undefined;
  #isOutdated = false;
  #isAnnounced = false;
  #clockStops = 0;
  /** Its task has ended, so it has only its outcome left to work out. */
  #isFinishing = false;

  constructor(tests: readonly Test[], host: ExecutionHost, outcomes = new PendingOutcomes(tests, host.settings)) {
    this.#host = host;
    this.#outcomes = outcomes;
    this.current = tests[0]!;
    this.clock = this.#newClock();
  }

  // The scheduler's side.

  admit(): void {
    if (!this.#host.formats.runsAhead(this.current)) return;
    this.#source = versionOf(this.current.sourcePath);
    this.#call();
  }

  /**
   * What takes its place if an earlier test has rewritten the file since the format read it. A task is checked by its
   * executor, just before it starts, and anything else here, before it enters.
   */
  replacement(): Execution | undefined {
    if (this.#source && !this.hasStarted && !this.task) this.#isOutdated ||= hasChanged(this.#source);
    if (!this.#isOutdated) return undefined;
    this.stop(true);
    for (const base of this.#tempBases?.values() ?? []) this.#host.files.temps.release(base);
    const next = new Execution([this.current], this.#host);
    next.#isAnnounced = this.#isAnnounced;
    return next;
  }

  /** Whether it can follow another test in a slot, and be followed, before the main thread has seen either end. */
  get canShareSlot(): boolean {
    if (!this.hasReturned) return this.task !== undefined && this.#entry === undefined;
    return this.#exception === undefined && HARMLESS_CODES.includes(this.#outcomes.last?.code);
  }

  enter(slot: number): void {
    this.#slot = slot;
    this.hasStarted = true;
    if (!this.#isAnnounced) this.#host.started(this.current, slot);
    this.#isAnnounced = true;
    if (this.hasReturned) return;
    if (this.task === undefined || this.#isFinishing) this.#runClock();
    try {
      if (this.scratch && this.task === undefined) prepareScratch(this.scratch);
    } catch (error) {
      return this.#throw(error);
    }
    if (this.#controller) this.#entry?.resolve();
    else if (this.#ending) this.#return();
    else this.#call();
  }

  whenReturned(): Promise<void> {
    return new Promise((resolve) => (this.#onReturn = resolve));
  }

  /** Gives at least one test a verdict or another attempt, unless the run is stopping. */
  conclude(): void {
    const end = { ending: this.#ending, exception: this.#exception, limitSeconds: this.clock.limitSeconds };
    const last = this.#outcomes.close(this.current, end);
    if (last?.outcome) this.#finish(last.test, last.outcome);
    else if (last) this.#host.cutOff(last.test, last.output);
  }

  /** The run has stopped before this call, which may have been to retry some tests of a batch. */
  skip(slot: number): void {
    this.#slot = slot;
    for (const test of this.#outcomes.pending) {
      const failure = this.#outcomes.withoutRetry(test);
      if (failure) this.#finish(test, failure);
    }
  }

  /** The next call of a batch. */
  remainder(): Execution | undefined {
    const { pending } = this.#outcomes;
    return pending.length === 0 ? undefined : new Execution(pending, this.#host, this.#outcomes);
  }

  /** Tells the format to end. `hurry` does not wait for it. */
  stop(hurry: boolean): void {
    if (this.#isFinishing && !hurry) return void setImmediate(() => this.#abort("stop"));
    this.#abort("stop");
    if (hurry) this.#return();
  }

  // The side of the pool, and of a format that runs ahead.

  get isAhead(): boolean {
    return this.#slot === undefined;
  }

  take(): Promise<void> {
    if (!this.isAhead) return Promise.resolve();
    let resolve!: () => void;
    this.#entry ??= { promise: new Promise<void>((settle) => (resolve = settle)), resolve };
    return this.#entry.promise;
  }

  enqueue(task: Task): void {
    if (this.task || this.#entry) return void this.take().then(() => task.executor.start([task]));
    this.task = task;
    const { folder, stale } = this.scratch ?? { folder: ".", stale: [] };
    this.scratch = { folder, stale, source: this.#source };
  }

  waits(): void {
    this.#isFinishing = false;
    this.clock.pause();
  }

  started(atMs: number): void {
    this.hasStarted = true;
    this.#isFinishing = false;
    this.scratch = undefined;
    this.#runClock(atMs);
  }

  ended(atMs: number): void {
    this.clock.pause(atMs);
    this.#isFinishing = this.task !== undefined;
    if (!this.isAhead) this.#runClock();
  }

  returned(): void {
    this.onReturned?.(this);
  }

  #call(): void {
    this.#controller = new AbortController();
    const { signal } = this.#controller;
    const { settings, environment, isExpectedToFail, isExcludedAsXfail, formats } = this.#host;
    // A plain object of bound functions, so that a format may destructure it or spread it into another.
    const context: BatchContext = {
      settings,
      signal,
      turn: this,
      environment,
      isExpectedToFail,
      isExcludedAsXfail,
      begin: (test) => this.#begin(test),
      report: (test, outcome) => this.#report(test, outcome),
      tempBase: (test) => this.#tempBase(test),
      removeTemps: (test) => this.#host.files.clear(test, this.#tempBase(test)),
      setTimeLimit: (seconds) => this.clock.setLimit(this.#host.timeoutSeconds === 0 ? 0 : seconds),
      takeTurn: () => this.take(),
      whileClockStops: (work) => this.#whileClockStops(work),
    };
    formats.call(this.#outcomes.open(), context).then(
      () => this.#return(),
      (error: unknown) => this.#throw(error),
    );
  }

  #begin(test: Test): void {
    if (this.#ending || this.hasReturned || this.isAhead) return;
    this.clock.pause();
    const isNew = test !== this.current && !this.#clocks?.has(test);
    if (test !== this.current) (this.#clocks ??= new Map()).set(this.current, this.clock);
    this.current = test;
    this.clock = this.#newClock();
    this.#runClock();
    if (isNew) this.#host.started(test, this.#slot!);
  }

  #report(test: Test, outcome: Outcome): void {
    if (this.hasReturned) return;
    if (this.#ending && test === this.current) return this.#outcomes.keepPartial(test, outcome);
    const verdict = this.#outcomes.add(test, outcome, this.#clockOf(test));
    if (verdict) this.#finish(test, verdict);
  }

  #finish(test: Test, outcome: Outcome): void {
    this.#host.finished(test, outcome, this.#clockOf(test), this.#slot!);
  }

  #tempBase(test: Test): string {
    const known = this.#tempBases?.get(test);
    if (known !== undefined) return known;
    const { base, scratch } = this.#host.files.claim(test);
    if (!this.hasStarted) this.scratch = scratch;
    else if (scratch) prepareScratch(scratch);
    (this.#tempBases ??= new Map()).set(test, base);
    return base;
  }

  async #whileClockStops<T>(work: () => Promise<T>): Promise<T> {
    this.#clockStops++;
    this.clock.pause();
    this.#grace?.pause();
    try {
      return await work();
    } finally {
      if (--this.#clockStops === 0 && this.hasStarted) this.#runClock();
      if (this.#ending) this.#startGrace();
    }
  }

  #clockOf(test: Test): Clock {
    return (test !== this.current && this.#clocks?.get(test)) || this.clock;
  }

  #newClock(): Clock {
    return new Clock(this.#host.timeoutSeconds ?? this.current.config.timeout, () => this.#abort("timeout"));
  }

  #runClock(fromMs?: number): void {
    if (this.#clockStops === 0 && !this.hasReturned) this.clock.run(fromMs);
  }

  #abort(ending: "timeout" | "stop"): void {
    if (this.#ending || this.hasReturned) return;
    this.#ending = ending;
    if (this.hasStarted) this.#startGrace();
    this.#controller?.abort(ending === "timeout" ? timeoutReason() : undefined);
  }

  #startGrace(): void {
    if (this.#clockStops > 0 || this.hasReturned) return;
    this.#grace = new Clock(RETURN_GRACE_SECONDS, () => this.#return());
    this.#grace.run();
  }

  #throw(error: unknown): void {
    if (this.hasReturned) return;
    this.#isOutdated = (error as Error | undefined)?.message === SOURCE_CHANGED;
    this.#exception = exceptionOutcome(this.current, error);
    this.#return();
  }

  #return(): void {
    this.hasReturned = true;
    this.task = undefined;
    this.clock.pause();
    this.#grace?.pause();
    this.#onReturn?.();
  }
}
