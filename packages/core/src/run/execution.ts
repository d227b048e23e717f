import type { BatchContext, Format, RunContext, RunSettings, WorkQueue } from "../format.ts";
import { describeException } from "../results/exception.ts";
import type { Outcome } from "../results/outcome.ts";
import type { Test } from "../test.ts";
import { Clock } from "./clock.ts";
import type { TempPaths } from "./temp-paths.ts";
import { isExpectedToFail, type XfailOptions } from "./verdict.ts";

/** How long a format has to return after its signal aborts. Longer than the launcher's grace for a process. */
const RETURN_GRACE_MS = 4000;

/** Wraps the run of each test that is not in a batch. */
export type RunWrapper = (test: Test, context: RunContext, run: () => Promise<Outcome>) => Promise<Outcome>;

/** What the executions of one run share. */
export interface ExecutionHost {
  readonly settings: RunSettings;
  readonly xfail: XfailOptions;
  readonly temps: TempPaths;
  readonly wrappers: readonly RunWrapper[];
  /** Overrides each config's timeout. */
  readonly timeoutSeconds: number | undefined;
  /** Set when the tests wait in their format's queue, which runs this many at once. */
  readonly queueLimit: number | undefined;
  environment(test: Test): Record<string, string>;
  started(test: Test, worker: number): void;
  finished(test: Test, outcome: Outcome, clock: Clock, worker: number): void;
  /** The end of the run cut the test off. */
  cutOff(test: Test, output: string): void;
}

/** One call of a format's `run` or `runBatch`, with its clock. It is also the context that the format gets. */
export class Execution implements BatchContext {
  readonly settings: RunSettings;
  readonly signal: AbortSignal;
  /** The tests that have no verdict yet. */
  readonly pending: Set<Test>;
  readonly queue: WorkQueue | undefined;
  current: Test;
  /** The current test's. */
  clock: Clock;
  readonly #host: ExecutionHost;
  #worker: number;
  readonly #controller = new AbortController();
  readonly #tempBases = new Map<Test, string>();
  readonly #clocks = new Map<Test, Clock>();
  #graceTimer: NodeJS.Timeout | undefined;
  #ending: "timeout" | "stop" | undefined;
  #partialOutput = "";
  #giveUp: (() => void) | undefined;
  #isOver = false;

  constructor(tests: readonly Test[], slot: number, host: ExecutionHost) {
    this.#host = host;
    // A test that ends without entering the queue never learns of a worker.
    this.#worker = host.queueLimit === undefined ? slot : 0;
    this.settings = host.settings;
    this.signal = this.#controller.signal;
    this.pending = new Set(tests);
    this.current = tests[0]!;
    this.clock = this.#newClock();
    if (host.queueLimit === undefined) return;
    this.queue = {
      limit: host.queueLimit,
      started: (atMs, worker) => this.#runClock(atMs, worker),
      ended: (atMs) => this.clock.pause(atMs),
    };
  }

  /** Settles at least one test, unless the run is stopping. */
  async run(): Promise<void> {
    const count = this.pending.size;
    if (!this.queue) this.begin(this.current);
    const failure = await new Promise<string | undefined>((resolve) => {
      this.#giveUp = () => resolve(undefined);
      this.#callFormat().then(this.#giveUp, (error: unknown) =>
        resolve(`Exception during script execution:\n${describeException(error)}\n`),
      );
    });
    this.clock.pause();
    clearTimeout(this.#graceTimer);
    this.#isOver = true;
    const blamed = this.pending.has(this.current) ? this.current : this.pending.values().next().value;
    if (blamed === undefined) return;
    if (this.#ending === "stop") return this.#host.cutOff(blamed, this.#partialOutput);
    if (this.#ending === "timeout") return this.#settle(blamed, this.#timedOut());
    if (failure === undefined && this.pending.size < count) return;
    this.#settle(blamed, { code: "UNRESOLVED", output: failure ?? "The format gave no result for this test." });
  }

  /** Tells the format to end. `hurry` does not wait for it. */
  stop(hurry: boolean): void {
    this.#abort("stop");
    if (hurry) this.#giveUp?.();
  }

  // The context's methods are bound, so that a format may destructure it.

  readonly begin = (test: Test): void => {
    if (this.#ending || this.#isOver) return;
    this.clock.pause();
    this.current = test;
    this.clock = this.#newClock();
    this.#runClock(performance.now(), this.#worker);
  };

  readonly report = (test: Test, outcome: Outcome): void => {
    if (this.#isOver || !this.pending.has(test)) return;
    // The queue tells of a pass a little late, and a stop does not take that pass back.
    const isCutOff =
      this.#ending && test === this.current && !(this.queue && this.#ending === "stop" && outcome.code === "PASS");
    if (isCutOff) this.#partialOutput = String(outcome?.output ?? "");
    else this.#settle(test, outcome);
  };

  readonly environment = (test: Test): Record<string, string> => this.#host.environment(test);

  readonly tempBase = (test: Test): string => {
    if (!this.#tempBases.has(test)) this.#tempBases.set(test, this.#host.temps.claim(test));
    return this.#tempBases.get(test)!;
  };

  readonly removeTemps = (test: Test): void => this.#host.temps.clear(test, this.tempBase(test));

  readonly isExpectedToFail = (test: Test, declared: boolean): boolean =>
    isExpectedToFail(test, declared, this.#host.xfail);

  readonly isExcludedAsXfail = (test: Test, declared: boolean): boolean =>
    this.#host.xfail.excludeXfail && this.isExpectedToFail(test, declared);

  async #callFormat(): Promise<void> {
    const { config } = this.current;
    const format = config.testFormat!;
    const foregone = foregoneOutcome(format, config.unsupported, this.settings);
    if (foregone) return [...this.pending].forEach((test) => this.report(test, foregone));
    this.#host.temps.makeExecDirectory(this.current);
    if (!("run" in format)) return format.runBatch([...this.pending], this);
    const test = this.current;
    const run = this.#host.wrappers.reduce<() => Promise<Outcome>>(
      (inner, wrapper) => () => wrapper(test, this, inner),
      async () => format.run(test, this),
    );
    this.report(test, await run());
  }

  #settle(test: Test, outcome: Outcome): void {
    this.pending.delete(test);
    if (this.#clocks.size === 0) this.begin(test);
    this.#host.finished(test, outcome, this.#clocks.get(test) ?? this.clock, this.#worker);
  }

  #newClock(): Clock {
    return new Clock(this.#host.timeoutSeconds ?? this.current.config.timeout, () => this.#abort("timeout"));
  }

  #runClock(fromMs: number, worker: number): void {
    this.#worker = worker;
    if (!this.#clocks.has(this.current)) this.#host.started(this.current, worker);
    this.#clocks.set(this.current, this.clock);
    this.clock.run(fromMs);
  }

  #abort(ending: "timeout" | "stop"): void {
    if (this.#ending) return;
    this.#ending = ending;
    this.#graceTimer = setTimeout(() => this.#giveUp?.(), RETURN_GRACE_MS);
    this.#controller.abort();
  }

  #timedOut(): Outcome {
    return {
      code: "TIMEOUT",
      output: `Timeout: Reached timeout of ${this.clock.limitSeconds} seconds\n\n${this.#partialOutput}`,
    };
  }
}

function foregoneOutcome(format: Format, unsupported: boolean, settings: RunSettings): Outcome | undefined {
  if (unsupported) return { code: "UNSUPPORTED", output: "Test is unsupported" };
  return settings.noExecute && !format.handlesNoExecute ? { code: "PASS" } : undefined;
}
