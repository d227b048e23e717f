import type { TestResult } from "@tslit/core";
import { groupByCause } from "../failures/cause.ts";

/** How many tests failed of one cause in each run. */
export interface CauseChange {
  /** As in `tslit.cause`. */
  readonly cause: string;
  readonly title: string;
  readonly example: string;
  readonly old: number;
  readonly new: number;
}

/**
 * The causes in the new run, those that the baseline lacks first. `isAsBefore` vouches for a failure whose old cause
 * cannot be told, so that it is not called new.
 */
export function compareCauses(
  before: readonly TestResult[],
  after: readonly TestResult[],
  isAsBefore: (failure: TestResult) => boolean,
): CauseChange[] {
  const oldCounts = new Map(groupByCause(before).map(({ cause, members }) => [cause.key, members.length]));
  const changes = groupByCause(after).map(({ cause: { key, title }, members }) => ({
    cause: key,
    title,
    example: members[0]!.name,
    old: oldCounts.get(key) ?? members.filter(isAsBefore).length,
    new: members.length,
  }));
  return changes.sort((left, right) => Math.sign(left.old) - Math.sign(right.old));
}
