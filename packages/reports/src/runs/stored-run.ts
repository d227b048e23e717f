import type { RunRecord, TestResult } from "@tslit/core";
import { QUARANTINED } from "./quarantine.ts";

/** A run as a result file holds it. */
export interface StoredRun extends RunRecord {
  /** How many EXCLUDED tests are missing from `results`: a shard's file only counts those that it did not select. */
  readonly unnamedExcludedCount?: number;
  /** Set in a merged run: the runs that it was made of, so that merging it again makes the same checks. */
  readonly parts?: readonly RunPart[];
}

export type RunPart = Pick<RunRecord, "selection" | "shard" | "stopReason" | "identity" | "noExecute">;

export interface ResultFile {
  /** What messages call it. */
  readonly file: string;
  readonly run: StoredRun;
}

/** A selected test can end as EXCLUDED too (--exclude-xfail), but then it has a time. */
export function wasSelected(result: TestResult): boolean {
  return result.code.name !== "EXCLUDED" || result.elapsedSeconds !== undefined;
}

/** False for the codes that lit leaves out of its JSON. */
export function hasVerdict(result: Pick<TestResult, "code">): boolean {
  return result.code.isFailure || (result.code.name !== "EXCLUDED" && result.code.name !== "SKIPPED");
}

/** A test that skipped itself, as a GoogleTest case can, has a time. */
export function neverFinished(result: TestResult): boolean {
  return result.code.name === "SKIPPED" && result.elapsedSeconds === undefined;
}

/** It ran and did its work, so that its time means something. A format's own code may stand for that too. */
export function hasPassed(result: TestResult): boolean {
  const { name, isFailure } = result.code;
  return !isFailure && hasVerdict(result) && !["UNSUPPORTED", "XFAIL", QUARANTINED.name].includes(name);
}

export function partsOf({ parts, selection, shard, stopReason, identity, noExecute }: StoredRun): readonly RunPart[] {
  return parts?.length ? parts : [{ selection, shard, stopReason, identity, noExecute }];
}
