import type { TestResult } from "@tslit/core";
import { groupBy } from "../runs/group-by.ts";

/** The name of a test's time among its metrics. */
export const ELAPSED = "elapsed";

/** The Benchmark format's notes on how it measured, which are compared only on request. */
const ABOUT_MEASURING = /_spread$|^repeats$/;

export interface MeasureOptions {
  /** A change counts when it is more than this share of the old value. */
  readonly thresholdPercent: number;
  /** A change of `elapsed` must also be at least this large, since a quick test's time is mostly noise. */
  readonly minSeconds?: number;
  /** The measures to compare. Empty for all but the tests' times, which count only if named here or by `minSeconds`. */
  readonly metrics: readonly string[];
  /** For every other measure, less is better. */
  readonly higherIsBetter: readonly string[];
}

export const DEFAULT_THRESHOLD_PERCENT = 10;
export const MIN_SECONDS = 0.1;

export interface MeasureChange {
  readonly name: string;
  readonly metric: string;
  readonly old: number;
  readonly new: number;
  /** Absent when the old value is 0. */
  readonly changePercent?: number;
  readonly verdict: "IMPROVED" | "REGRESSED";
}

export interface GeometricMean {
  readonly metric: string;
  /** The tests with a positive value on both sides, changed or not. */
  readonly count: number;
  /** Of new over old. */
  readonly ratio: number;
}

export interface MeasureComparison {
  readonly thresholdPercent: number;
  /** The changes past the threshold, largest first. */
  readonly measures: readonly MeasureChange[];
  readonly geometricMeans: readonly GeometricMean[];
}

type Sample = Pick<MeasureChange, "name" | "metric" | "old" | "new"> & { readonly isWallTime: boolean };

export function compareMeasures(
  pairs: readonly { readonly before: TestResult; readonly after: TestResult }[],
  options: Partial<MeasureOptions>,
): MeasureComparison {
  const { thresholdPercent = DEFAULT_THRESHOLD_PERCENT, minSeconds = MIN_SECONDS } = options;
  const { metrics = [], higherIsBetter = [] } = options;
  const samples = pairs
    .flatMap(({ before, after }) => samplesOf(before, after))
    .filter(({ metric }) => (metrics.length === 0 ? !ABOUT_MEASURING.test(metric) : metrics.includes(metric)));

  // Two runs of the same code differ in many tests' times.
  const judgesWallTime = metrics.includes(ELAPSED) || options.minSeconds !== undefined;
  const measures = samples.flatMap(({ isWallTime, ...sample }): MeasureChange[] => {
    if (isWallTime && !judgesWallTime) return [];
    const difference = withoutRoundingError(sample.new - sample.old);
    const percent = withoutRoundingError((100 * difference) / Math.abs(sample.old));
    if (difference === 0 || Math.abs(percent) <= thresholdPercent) return [];
    if (sample.metric === ELAPSED && Math.abs(difference) < minSeconds) return [];
    const verdict = difference > 0 === higherIsBetter.includes(sample.metric) ? "IMPROVED" : "REGRESSED";
    return [{ ...sample, changePercent: Number.isFinite(percent) ? percent : undefined, verdict }];
  });
  const size = ({ changePercent = Number.MAX_VALUE }: MeasureChange): number => Math.abs(changePercent);
  measures.sort((left, right) => size(right) - size(left));
  return { thresholdPercent, measures, geometricMeans: geometricMeans(samples) };
}

/** A test's time and its metrics that are numbers. A metric named `elapsed` takes the place of the time. */
export function measuresOf({ elapsedSeconds, metrics }: TestResult): Map<string, number> {
  const measures = new Map<string, number>();
  for (const [metric, value] of [[ELAPSED, elapsedSeconds] as const, ...Object.entries(metrics ?? {})]) {
    if (typeof value === "number" && Number.isFinite(value)) measures.set(metric, value);
  }
  return measures;
}

function samplesOf(before: TestResult, after: TestResult): Sample[] {
  const oldValues = measuresOf(before);
  return [...measuresOf(after)].flatMap(([metric, value]) => {
    const old = oldValues.get(metric);
    const isWallTime = metric === ELAPSED && typeof after.metrics?.[ELAPSED] !== "number";
    return old === undefined ? [] : [{ name: after.name, metric, old, new: value, isWallTime }];
  });
}

/** Else 1 to 1.1 would be a shade more than 10%. */
function withoutRoundingError(value: number): number {
  return Number(value.toPrecision(12));
}

function geometricMeans(samples: readonly Sample[]): GeometricMean[] {
  const positive = samples.filter((sample) => sample.old > 0 && sample.new > 0);
  return [...groupBy(positive, ({ metric }) => metric)].map(([metric, group]) => {
    const logSum = group.reduce((sum, sample) => sum + Math.log(sample.new) - Math.log(sample.old), 0);
    return { metric, count: group.length, ratio: withoutRoundingError(Math.exp(logSum / group.length)) };
  });
}
