import type { FailureLocation } from "@tslit/base";
import type { ResultCode, ResultCodeName } from "./result-code.ts";

export type MetricValue =
  number | string | boolean | null | readonly MetricValue[] | { readonly [key: string]: MetricValue };
export type Metrics = Readonly<Record<string, MetricValue>>;

export type { FailureLocation };

/** What a format says of one test. */
export interface Outcome {
  /** A built-in code's name, or a code of the format's own. */
  readonly code: ResultCodeName | ResultCode;
  readonly output?: string;
  /** The test says that it fails, which makes FAIL into XFAIL and PASS into XPASS. */
  readonly expectsFailure?: boolean;
  /** The line that says so, to which an XPASS points. */
  readonly expectedAt?: FailureLocation;
  /** The features whose absence makes the test UNSUPPORTED. */
  readonly lacksFeatures?: readonly string[];
  /** The format's own measure, where the time around `run` would be wrong. */
  readonly elapsedSeconds?: number;
  readonly metrics?: Metrics;
  /** How to write a metric whose value does not tell, such as "42.0000" for a measurement that happens to be whole. */
  readonly metricTexts?: Readonly<Record<string, string>>;
  /** Named parts of the test. One that fails makes a passing test fail. */
  readonly subResults?: Readonly<Record<string, SubOutcome>>;
  readonly attempts?: Attempts;
  /** Where and why the test failed. The console shows it under the result. */
  readonly location?: FailureLocation;
  /** Why a SKIPPED test skipped itself. */
  readonly skipReason?: string;
  /** The test's REQUIRES expressions, which JUnit XML gives as the reason for a skip. */
  readonly requires?: readonly string[];
  /** Shown to the user whatever the verdict. */
  readonly notes?: readonly string[];
  /** The same, as warnings. They never change the verdict: what is known to be wrong is a FAIL. */
  readonly warnings?: readonly string[];
  /** The verdict holds even if the end of the run cut the test off, which would make it SKIPPED. For a failed clean-up. */
  readonly outlivesStop?: boolean;
  /** The programs that the test launched. Wanted only when `settings.recordPrograms` is set. */
  readonly programs?: readonly string[];
}

export type SubOutcome = Pick<Outcome, "code" | "output" | "elapsedSeconds" | "metrics" | "metricTexts">;

export interface FailedAttempt {
  readonly output: string;
  readonly location?: FailureLocation;
  readonly elapsedSeconds?: number;
}

export interface Attempts {
  readonly used: number;
  readonly allowed: number;
  /** Those before the last, in order. The log of a FLAKYPASS ends with theirs. */
  readonly failures?: readonly FailedAttempt[];
}
