import type { TestResult } from "./record.ts";
import { RESULT_CODES, type ResultCode } from "./result-code.ts";

export interface ResultGroup {
  readonly code: ResultCode;
  readonly results: readonly TestResult[];
}

/** The results by code, in the order of the summary: built-in codes, then formats' own. No group is empty. */
export function groupByCode(results: readonly TestResult[]): ResultGroup[] {
  const groups = new Map<string, { code: ResultCode; results: TestResult[] }>();
  for (const code of Object.values(RESULT_CODES)) groups.set(code.name, { code, results: [] });
  for (const result of results) {
    const group = groups.get(result.code.name);
    if (group) group.results.push(result);
    else groups.set(result.code.name, { code: result.code, results: [result] });
  }
  return [...groups.values()].filter((group) => group.results.length > 0);
}

export function hasFailure(results: readonly TestResult[]): boolean {
  return results.some(failsRun);
}

export function failsRun({ code, isQuarantined }: TestResult): boolean {
  return code.isFailure && !isQuarantined;
}

export function flakyPasses(results: readonly TestResult[]): TestResult[] {
  return results.filter(({ code, isQuarantined }) => code === RESULT_CODES.FLAKYPASS && !isQuarantined);
}
