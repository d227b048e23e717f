import type { RunRecord, TestResult } from "@tslit/core";
import { subResultSuffix } from "../json/conventions.ts";
import { withQuarantine } from "../runs/quarantine.ts";
import { wasSelected } from "../runs/stored-run.ts";

/** Sub-results become tests, as they are in lit's files, so that one of those compares with one of ours. */
export function flatten(run: RunRecord): TestResult[] {
  return withQuarantine(run)
    .results.filter(wasSelected)
    .flatMap((result) => {
      const { name, suiteName, pathInSuite, subResults = {} } = result;
      const parts = Object.entries(subResults);
      return [
        result,
        ...parts.map(([key, sub]) => ({ ...sub, name: name + subResultSuffix(key), suiteName, pathInSuite })),
      ];
    });
}
