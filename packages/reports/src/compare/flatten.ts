import type { RunRecord, SubResult } from "@tslit/core";
import { subResultSuffix } from "../json/conventions.ts";
import { wasSelected } from "../runs/stored-run.ts";

export interface NamedResult extends SubResult {
  readonly name: string;
}

/** Sub-results become tests, as they are in lit's files, so that one of those compares with one of ours. */
export function flatten({ results }: RunRecord): NamedResult[] {
  return results.filter(wasSelected).flatMap((result) => [
    result,
    ...Object.entries(result.subResults ?? {}).map(([key, sub]) => ({
      ...sub,
      name: result.name + subResultSuffix(key),
    })),
  ]);
}
