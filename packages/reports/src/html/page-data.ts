import { RESULT_CODES, type ResultCode, type SubResult, type TestResult } from "@tslit/core";
import type { Comparison } from "../compare/compare.ts";
import type { Tone } from "../compare/table.ts";
import { viewOf } from "../compare/view.ts";
import { groupBy } from "../runs/group-by.ts";
import type { ReportOptions } from "../json/write.ts";
import { reportWarnings } from "../merge/completeness.ts";
import { hasVerdict, wasSelected, type StoredRun } from "../runs/stored-run.ts";
import { counted, formatNumber, formatSeconds } from "../text/wording.ts";
import { logFitter } from "./logs.ts";
import type { PageCode, PageData, PageResult, PageTest } from "./page-types.ts";

export interface PageOptions extends ReportOptions {
  readonly comparison?: Comparison;
}

const TONE_ORDER: readonly Tone[] = ["bad", "warning", "good", "neutral"];
const QUIET_TONES: Readonly<Record<string, Tone>> = {
  FLAKYPASS: "warning",
  XFAIL: "neutral",
  UNSUPPORTED: "neutral",
  SKIPPED: "neutral",
  EXCLUDED: "neutral",
};

export function pageData(run: StoredRun, { failuresOnly, comparison }: PageOptions): PageData {
  const shown = run.results.filter((result) => (failuresOnly ? result.code.isFailure : wasSelected(result)));
  const codes = codesOf(run);
  const positions = new Map([...codes.keys()].map((key, position) => [key, position]));
  const fitLog = logFitter([...shown, ...shown.flatMap(subResultsOf)]);
  const pageResult = (name: string, result: SubResult): PageResult => ({
    name,
    code: positions.get(keyOf(result.code))!,
    seconds: rounded(result.elapsedSeconds),
    metrics: result.metrics,
    ...fitLog(result),
  });
  const pageTest = ({ location, subResults, attempts, ...result }: TestResult): PageTest => ({
    ...pageResult(result.name, result),
    startSeconds: rounded(result.startSeconds),
    worker: result.worker,
    shard: result.shard ?? run.shard?.index,
    location: location && `${location.file}:${location.line}: ${location.message}`,
    attempts: attempts && attempts.used > 1 ? attempts.used : undefined,
    subResults: subResults && Object.entries(subResults).map(([key, sub]) => pageResult(key, sub)),
  });
  const warnings = reportWarnings(run);
  return {
    verdict: verdictOf(run, warnings.length === 0),
    facts: factsOf(run),
    startedAtMs: run.startedAtMs,
    warnings,
    codes: [...codes.values()],
    tests: shown.map(pageTest).sort((left, right) => left.code - right.code),
    comparison: comparison && viewOf(comparison),
  };
}

const subResultsOf = ({ subResults }: TestResult): SubResult[] => Object.values(subResults ?? {});
const rounded = (seconds?: number): number | undefined => seconds && Math.round(seconds * 1e6) / 1e6;

/** Two formats may each have a code of one name, and only one of them a failure. */
const keyOf = ({ name, isFailure }: ResultCode): string => (isFailure ? `!${name}` : `=${name}`);

/** Sub-results' codes are there too, but only tests are counted. */
function codesOf({ results, unnamedExcludedCount = 0 }: StoredRun): Map<string, PageCode> {
  const tests = groupBy(results, ({ code }) => keyOf(code));
  const used = [...results, ...results.flatMap(subResultsOf), { code: RESULT_CODES.EXCLUDED }];
  const codes = [...groupBy(used, ({ code }) => keyOf(code))].map(([key, group]): [string, PageCode] => {
    const { name, label, isFailure } = group[0]!.code;
    const count = (tests.get(key)?.length ?? 0) + (key === keyOf(RESULT_CODES.EXCLUDED) ? unnamedExcludedCount : 0);
    const tone = isFailure ? "bad" : Object.hasOwn(QUIET_TONES, name) ? QUIET_TONES[name]! : "good";
    return [key, { name, label, tone, count }];
  });
  const rank = ({ tone }: PageCode): number => TONE_ORDER.indexOf(tone);
  return new Map(codes.sort(([, left], [, right]) => rank(left) - rank(right) || right.count - left.count));
}

function verdictOf({ results }: StoredRun, isWhole: boolean): PageData["verdict"] {
  const failures = results.filter(({ code }) => code.isFailure).length;
  if (failures > 0) return { text: `${counted(failures, "test")} failed`, tone: "bad" };
  if (!isWhole) return { text: "Incomplete run", tone: "warning" };
  const didRun = results.some((result) => hasVerdict(result) && result.code.name !== "UNSUPPORTED");
  return didRun ? { text: "No test failed", tone: "good" } : { text: "No test ran", tone: "warning" };
}

function factsOf({ results, elapsedSeconds, shard, parts = [], seed }: StoredRun): string[] {
  return [
    counted(results.filter(wasSelected).length, "test"),
    formatSeconds(elapsedSeconds),
    ...(shard ? [`shard ${shard.index}/${shard.count}`] : []),
    ...(parts.length > 1 ? [`${formatNumber(parts.length)} shards`] : []),
    ...(seed === undefined ? [] : [`seed ${seed}`]),
  ];
}
