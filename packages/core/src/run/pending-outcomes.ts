import type { Test } from "../model.ts";
import type { RunSettings } from "../run-settings.ts";
import type { Outcome } from "../results/outcome.ts";
import type { Clock } from "./clock.ts";
import { afterFailedAttempts, defaultRetries, Retries } from "./retries.ts";

/** How a call of a format ended, if it did not simply return. */
export interface CallEnd {
  readonly ending: "timeout" | "stop" | undefined;
  readonly exception: Outcome | undefined;
  readonly limitSeconds: number;
}

/** A verdict, or the output of a test that the end of the run cut off. */
export type Conclusion =
  | { readonly test: Test; readonly outcome: Outcome }
  | { readonly test: Test; readonly outcome?: undefined; readonly output: string };

/**
 * What a format has said of the tests of one entry, over all of its calls. The last report of a call is held until the
 * call has returned, so that a format that goes on to throw or hang costs a test and cannot leave the run green.
 */
export class PendingOutcomes {
  /** The tests for the next call. */
  pending: readonly Test[];
  /** The outcome that is held. */
  last: Outcome | undefined;
  #lastTest: Test | undefined;
  /** Undefined for a call with one test, which is most calls. */
  #unreported: Set<Test> | undefined;
  #again: Test[] = [];
  #partial: Outcome | undefined;
  #retries: Map<Test, Retries> | undefined;
  #hasReport = false;

  constructor(
    tests: readonly Test[],
    private readonly settings: RunSettings,
  ) {
    this.pending = tests;
  }

  /** Begins a call, and gives its tests. */
  open(): readonly Test[] {
    this.#unreported = this.pending.length === 1 ? undefined : new Set(this.pending);
    this.#hasReport = false;
    return this.pending;
  }

  /** Gives the outcome if it is a verdict to pass on now. */
  add(test: Test, outcome: Outcome, clock: Clock): Outcome | undefined {
    if (this.#unreported ? !this.#unreported.delete(test) : this.#hasReport || test !== this.pending[0])
      return undefined;
    this.#hasReport = true;
    // A missing outcome is malformed, and is left for the verdict to say so.
    const verdict = this.#afterRetries(test, outcome ?? ({} as Outcome), clock);
    if (verdict === undefined || this.#unreported?.size) return verdict;
    this.last = verdict;
    this.#lastTest = test;
    return undefined;
  }

  /** What the current test says once its signal has aborted is no verdict, but its output is kept. */
  keepPartial(test: Test, outcome: Outcome): void {
    if (this.#isUnreported(test)) this.#partial = outcome;
  }

  /** Ends a call. `current` is the test that was running. */
  close(current: Test, end: CallEnd): Conclusion | undefined {
    const unreported = this.#unreported ? [...this.#unreported] : this.#hasReport ? [] : this.pending;
    const test = this.#lastTest ?? (unreported.includes(current) ? current : unreported[0]);
    const conclusion = test && this.#conclusionOn(test, end);
    this.pending = [...this.#again.splice(0), ...unreported.filter((other) => other !== conclusion?.test)];
    this.last = this.#lastTest = this.#partial = this.#unreported = undefined;
    this.#hasReport = false;
    return conclusion;
  }

  /** The verdict on a test of a batch whose next attempt will never come. */
  withoutRetry(test: Test): Outcome | undefined {
    return afterFailedAttempts(this.#retries?.get(test));
  }

  #conclusionOn(test: Test, { ending, exception, limitSeconds }: CallEnd): Conclusion | undefined {
    const { last } = this;
    if (last && ending !== "timeout" && exception === undefined) return { test, outcome: last };
    const { output = "", notes, location } = last ?? this.#partial ?? {};
    if (ending === "stop") {
      const outcome = last ?? this.#despiteStop(test);
      return outcome ? { test, outcome } : { test, output: String(output) };
    }
    const start = { file: test.sourcePath, line: 1 };
    if (ending === "timeout") {
      const limit = `Reached timeout of ${limitSeconds} seconds`;
      const message = location ? `${limit}; ${location.message}` : limit;
      const where = { ...start, ...location, message, kind: "timeout", cause: undefined } as const;
      return { test, outcome: { code: "TIMEOUT", output: `Timeout: ${limit}\n\n${output}`, notes, location: where } };
    }
    if (exception) return { test, outcome: { ...exception, output: exception.output! + output } };
    if (this.#hasReport) return undefined;
    const message = "The format gave no result for this test.";
    return {
      test,
      outcome: { code: "UNRESOLVED", output: message, location: { ...start, message, kind: "internal" } },
    };
  }

  /** What is known of a test that was cut off: a failed clean-up, or an earlier attempt. */
  #despiteStop(test: Test): Outcome | undefined {
    const partial = this.#partial;
    if (partial?.outlivesStop) return partial;
    const failed = afterFailedAttempts(partial?.attempts) ?? this.withoutRetry(test);
    return failed && { ...failed, expectsFailure: partial?.expectsFailure };
  }

  #isUnreported(test: Test): boolean {
    return this.#unreported ? this.#unreported.has(test) : !this.#hasReport;
  }

  /** A test of a batch that is to be tried again joins the next call. The retries of other tests are within their call. */
  #afterRetries(test: Test, outcome: Outcome, clock: Clock): Outcome | undefined {
    const format = test.config.testFormat!;
    const allowed = "run" in format || format.handlesRetries ? 0 : defaultRetries(test, this.settings);
    if (allowed === 0 || outcome.attempts) return outcome;
    const retries = (this.#retries ??= new Map()).get(test) ?? new Retries(allowed);
    this.#retries.set(test, retries);
    const verdict = retries.after(outcome, clock.elapsedMs(), true);
    if (verdict === undefined) this.#again.push(test);
    return verdict;
  }
}
