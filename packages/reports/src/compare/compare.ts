import type { RunRecord, TestResult } from "@tslit/core";
import { causeOf, type Cause } from "../failures/cause.ts";
import { groupBy } from "../runs/group-by.ts";
import { hasPassed } from "../runs/stored-run.ts";
import { compareCauses, type CauseChange } from "./causes.ts";
import { flatten } from "./flatten.ts";
import { compareMeasures, type MeasureComparison, type MeasureOptions } from "./measures.ts";

/** A test's result codes. One side is absent for a test that was added or removed. */
export interface ResultChange {
  readonly name: string;
  readonly old?: string;
  readonly new?: string;
}

/** A test that fails in both runs, but not of the same cause. */
export interface ChangedFailure {
  readonly name: string;
  readonly old: Cause;
  readonly new: Cause;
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
export interface Comparison extends Readonly<Record<ResultChangeKind, readonly ResultChange[]>>, MeasureComparison {
  /** These are in `stillFailing` too. */
  readonly changedFailures: readonly ChangedFailure[];
  readonly causes: readonly CauseChange[];
}

interface Pair {
  readonly name: string;
  readonly before?: TestResult;
  readonly after?: TestResult;
}

export function compareResults(baseline: RunRecord, run: RunRecord, options: Partial<MeasureOptions> = {}): Comparison {
  const [oldResults, newResults] = [flatten(baseline), flatten(run)];
  const pairs = pairUp(oldResults, newResults);
  const stillFailing = pairs.filter(({ before, after }) => failed(before) && failed(after));
  const asBefore = new Set(stillFailing.flatMap((pair) => (changeOfCause(pair).length === 0 ? pair.after! : [])));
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
    changedFailures: stillFailing.flatMap(changeOfCause),
    causes: compareCauses(oldResults.filter(failed), newResults.filter(failed), (failure) => asBefore.has(failure)),
    ...compareMeasures(measured, options),
  };
}

export function isWorse({ newFailures, changedFailures, measures }: Comparison): boolean {
  const hasRegression = measures.some(({ verdict }) => verdict === "REGRESSED");
  return newFailures.length > 0 || changedFailures.some(isNewCrash) || hasRegression;
}

export function isNewCrash(change: ChangedFailure): boolean {
  return change.new.kind === "signal" && change.old.kind !== "signal";
}

/** A cause that has no kind was guessed from an older tslit's words or from lit's log, so it compares with no other. */
function changeOfCause({ name, before, after }: Pair): ChangedFailure[] {
  const [old, now] = [causeOf(before!), causeOf(after!)];
  return old.kind && now.kind && old.key !== now.key ? [{ name, old, new: now }] : [];
}

/** Tests of the same name pair up in their order. */
function pairUp(before: readonly TestResult[], after: readonly TestResult[]): Pair[] {
  const unpaired = groupBy(before, ({ name }) => name);
  const pairs = after.map((result): Pair => ({
    name: result.name,
    before: unpaired.get(result.name)?.shift(),
    after: result,
  }));
  return pairs.concat([...unpaired.values()].flat().map((result) => ({ name: result.name, before: result })));
}

function failed(result?: TestResult): boolean {
  return result?.code.isFailure === true;
}

function passed(result?: TestResult): result is TestResult {
  return result !== undefined && hasPassed(result);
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
