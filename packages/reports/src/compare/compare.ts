import type { RunRecord } from "@tslit/core";
import { groupBy } from "../runs/group-by.ts";
import { hasVerdict } from "../runs/stored-run.ts";
import { flatten, type NamedResult } from "./flatten.ts";
import { compareMeasures, type MeasureComparison, type MeasureOptions } from "./measures.ts";

/** A test's result codes. One side is absent for a test that was added or removed. */
export interface ResultChange {
  readonly name: string;
  readonly old?: string;
  readonly new?: string;
}

export const RESULT_CHANGE_KINDS = [
  "newFailures",
  "fixes",
  "stillFailing",
  "otherChanges",
  "added",
  "removed",
] as const;
export type ResultChangeKind = (typeof RESULT_CHANGE_KINDS)[number];

/** An added test that fails is in both `added` and `newFailures`. */
export interface Comparison extends Readonly<Record<ResultChangeKind, readonly ResultChange[]>>, MeasureComparison {}

interface Pair {
  readonly name: string;
  readonly before?: NamedResult;
  readonly after?: NamedResult;
}

export function compareResults(baseline: RunRecord, run: RunRecord, options: Partial<MeasureOptions> = {}): Comparison {
  const pairs = pairUp(flatten(baseline), flatten(run));
  const changes = (isOfKind: (pair: Pair) => boolean): ResultChange[] =>
    pairs.filter(isOfKind).map(({ name, before, after }) => ({ name, old: before?.code.name, new: after?.code.name }));
  // The time and metrics of a test that failed or did no work say nothing of performance.
  const measured = pairs.flatMap(({ before, after }) => (passed(before) && passed(after) ? [{ before, after }] : []));
  return {
    newFailures: changes(({ before, after }) => !failed(before) && failed(after)),
    fixes: changes(isFix),
    stillFailing: changes(({ before, after }) => failed(before) && failed(after)),
    otherChanges: changes(isOtherChange),
    added: changes(({ before }) => !before),
    removed: changes(({ after }) => !after),
    ...compareMeasures(measured, options),
  };
}

export function isWorse({ newFailures, measures }: Comparison): boolean {
  return newFailures.length > 0 || measures.some(({ verdict }) => verdict === "REGRESSED");
}

/** Tests of the same name pair up in their order. */
function pairUp(before: readonly NamedResult[], after: readonly NamedResult[]): Pair[] {
  const unpaired = groupBy(before, ({ name }) => name);
  const pairs = after.map((result): Pair => ({
    name: result.name,
    before: unpaired.get(result.name)?.shift(),
    after: result,
  }));
  return pairs.concat([...unpaired.values()].flat().map((result) => ({ name: result.name, before: result })));
}

function failed(result?: NamedResult): boolean {
  return result?.code.isFailure === true;
}

function passed(result?: NamedResult): result is NamedResult {
  return (
    result !== undefined &&
    !failed(result) &&
    hasVerdict(result) &&
    !["UNSUPPORTED", "XFAIL"].includes(result.code.name)
  );
}

/** A failing test that is now skipped or expected to fail has not been fixed. */
function isFix({ before, after }: Pair): boolean {
  return failed(before) && passed(after);
}

function isOtherChange(pair: Pair): boolean {
  const { before, after } = pair;
  return (
    before !== undefined &&
    after !== undefined &&
    before.code.name !== after.code.name &&
    !failed(after) &&
    !isFix(pair)
  );
}
