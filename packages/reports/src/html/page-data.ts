import { RESULT_CODES, type ResultCode, type SubResult, type TestResult } from "@tslit/core";
import type { Comparison } from "../compare/compare.ts";
import type { Tone } from "../text/table.ts";
import { viewOf } from "../compare/view.ts";
import { groupByCause } from "../failures/cause.ts";
import { excerptLines, reasonOf } from "../failures/reason.ts";
import { groupBy } from "../runs/group-by.ts";
import type { ReportOptions } from "../json/write.ts";
import { gapsOf } from "../merge/completeness.ts";
import { verdictOf } from "../merge/verdict.ts";
import { withQuarantine } from "../runs/quarantine.ts";
import { wasSelected, type StoredRun } from "../runs/stored-run.ts";
import { counted, formatNumber, formatSeconds } from "../text/wording.ts";
import { logFitter } from "./logs.ts";
import type { PageCause, PageCode, PageData, PageResult, PageTest } from "./page-types.ts";

export interface PageOptions extends ReportOptions {
  readonly comparison?: Comparison;
}

const TONE_ORDER: readonly Tone[] = ["bad", "warning", "good", "neutral"];
const QUIET_TONES: Readonly<Record<string, Tone>> = {
  FLAKYPASS: "warning",
  QUARANTINED: "warning",
  XFAIL: "neutral",
  UNSUPPORTED: "neutral",
  SKIPPED: "neutral",
  EXCLUDED: "neutral",
};

export function pageData(stored: StoredRun, { failuresOnly, comparison }: PageOptions): PageData {
  const run = withQuarantine(stored);
  const codes = codesOf(run);
  const positions = new Map([...codes.keys()].map((key, position) => [key, position]));
  const positionOf = ({ code }: SubResult): number => positions.get(keyOf(code))!;
  const shown = run.results
    .filter((result) => (failuresOnly ? result.code.isFailure : wasSelected(result)))
    .sort((left, right) => positionOf(left) - positionOf(right));
  const fitLog = logFitter([...shown, ...shown.flatMap(subResultsOf)]);
  const pageResult = (name: string, result: SubResult): PageResult => ({
    name,
    code: positionOf(result),
    seconds: rounded(result.elapsedSeconds),
    metrics: result.metrics,
    ...fitLog(result),
  });
  const pageTest = (result: TestResult): PageTest => ({
    ...pageResult(result.name, result),
    startSeconds: rounded(result.startSeconds),
    worker: result.worker,
    shard: result.shard ?? run.shard?.index,
    reason: result.location || result.code.isFailure ? pageReason(result) : undefined,
    attempts: result.attempts && result.attempts.used > 1 ? result.attempts.used : undefined,
    subResults: result.subResults && Object.entries(result.subResults).map(([key, sub]) => pageResult(key, sub)),
  });
  return {
    verdict: verdictOf(run),
    facts: factsOf(run),
    startedAtMs: run.startedAtMs,
    warnings: gapsOf(run),
    codes: [...codes.values()],
    tests: shown.map(pageTest),
    causes: causesOf(shown, comparison),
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

/** Those causes that the baseline lacks come first. */
function causesOf(shown: readonly TestResult[], comparison?: Comparison): PageCause[] {
  const newKeys = new Set(comparison?.causes.filter(({ old }) => old === 0).map(({ cause }) => cause));
  const failures = shown.flatMap((result, position) => (result.code.isFailure ? { ...result, position } : []));
  return groupByCause(failures)
    .map(({ cause: { key, title }, members }) => {
      return { title, isNew: newKeys.has(key), members: members.map(({ position }) => position) };
    })
    .sort((left, right) => Number(right.isNew) - Number(left.isNew));
}

/** The page may be made and read far from where the tests ran, so the path stays whole. */
function pageReason(result: TestResult): PageTest["reason"] {
  const reason = reasonOf(result);
  const text = reason.file ? `${reason.file}:${reason.line}: ${reason.message}` : reason.message;
  return { text, excerpt: excerptLines(reason).join("\n"), isDiff: reason.kind === "mismatch" };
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
