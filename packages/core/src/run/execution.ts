import fs from "node:fs";
import type { BatchContext, Format, RunContext, RunSettings } from "../format.ts";
import { describeException } from "../results/exception.ts";
import type { Outcome } from "../results/outcome.ts";
import type { Test } from "../test.ts";
import type { TempPaths } from "./temp-paths.ts";
import { isExpectedToFail, type XfailOptions } from "./verdict.ts";

/** How long a format has to return after its signal aborts. Longer than the launcher's grace for a process. */
const RETURN_GRACE_MS = 4000;
/** setTimeout fires at once beyond this. */
export const LONGEST_TIMER_MS = 2 ** 31 - 1;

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
  environment(test: Test): Record<string, string>;
  started(test: Test, slot: number): void;
  finished(test: Test, outcome: Outcome, startedAtMs: number, slot: number): void;
  /** The end of the run cut the test off. */
  cutOff(test: Test, output: string): void;
}

/** One call of a format's `run` or `runBatch`, with its clock. It is also the context that the format gets. */
export class Execution implements BatchContext {
  readonly settings: RunSettings;
  readonly signal: AbortSignal;
  /** The tests that have no verdict yet. */
  readonly pending: Set<Test>;
  current: Test;
  startedAtMs = 0;
  readonly #host: ExecutionHost;
  readonly #slot: number;
  readonly #controller = new AbortController();
  readonly #tempBases = new Map<Test, string>();
  #startTimes = new Map<Test, number>();
  #timer: NodeJS.Timeout | undefined;
  #ending: "timeout" | "stop" | undefined;
  #partialOutput = "";
  #giveUp: (() => void) | undefined;
  #isOver = false;

  constructor(tests: readonly Test[], slot: number, host: ExecutionHost) {
    this.#host = host;
    this.#slot = slot;
    this.settings = host.settings;
    this.signal = this.#controller.signal;
    this.pending = new Set(tests);
    this.current = tests[0]!;
  }

  /** Settles at least one test, unless the run is stopping. */
  async run(): Promise<void> {
    const count = this.pending.size;
    this.begin(this.current);
    const failure = await new Promise<string | undefined>((resolve) => {
      this.#giveUp = () => resolve(undefined);
      this.#callFormat().then(this.#giveUp, (error: unknown) =>
        resolve(`Exception during script execution:\n${describeException(error)}\n`),
      );
    });
    clearTimeout(this.#timer);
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
    this.current = test;
    this.startedAtMs = performance.now();
    if (!this.#startTimes.has(test)) this.#host.started(test, this.#slot);
    this.#startTimes.set(test, this.startedAtMs);
    clearTimeout(this.#timer);
    const limitMs = this.#timeoutSeconds() * 1000;
    if (limitMs > 0 && limitMs <= LONGEST_TIMER_MS) this.#timer = setTimeout(() => this.#abort("timeout"), limitMs);
  };

  readonly report = (test: Test, outcome: Outcome): void => {
    if (this.#isOver || !this.pending.has(test)) return;
    if (this.#ending && test === this.current) this.#partialOutput = String(outcome?.output ?? "");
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
    const { config, execDirectory } = this.current;
    const format = config.testFormat!;
    const foregone = foregoneOutcome(format, config.unsupported, this.settings);
    if (foregone) return [...this.pending].forEach((test) => this.report(test, foregone));
    if (!fs.existsSync(execDirectory)) fs.mkdirSync(execDirectory, { recursive: true });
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
    this.#host.finished(test, outcome, this.#startTimes.get(test) ?? this.startedAtMs, this.#slot);
  }

  #abort(ending: "timeout" | "stop"): void {
    if (this.#ending) return;
    this.#ending = ending;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#giveUp?.(), RETURN_GRACE_MS);
    this.#controller.abort();
  }

  #timeoutSeconds(): number {
    return this.#host.timeoutSeconds ?? this.current.config.timeout;
  }

  #timedOut(): Outcome {
    return {
      code: "TIMEOUT",
      output: `Timeout: Reached timeout of ${this.#timeoutSeconds()} seconds\n\n${this.#partialOutput}`,
    };
  }
}

function foregoneOutcome(format: Format, unsupported: boolean, settings: RunSettings): Outcome | undefined {
  if (unsupported) return { code: "UNSUPPORTED", output: "Test is unsupported" };
  return settings.noExecute && !format.handlesNoExecute ? { code: "PASS" } : undefined;
}
