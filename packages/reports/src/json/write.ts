import type { FailureLocation, ResultCode, SubResult, TestResult } from "@tslit/core";
import { hasVerdict, wasSelected, type StoredRun } from "../runs/stored-run.ts";
import { causeOf } from "../failures/cause.ts";
import { LIT_VERSION } from "./lit-version.ts";
import { FORMAT_VERSION, impliedNameParts, isBuiltInCode, subResultSuffix } from "./conventions.ts";

export interface ReportOptions {
  /** lit's --report-failures-only. */
  readonly failuresOnly?: boolean;
}

/**
 * lit's JSON in lit's layout, with our additions under "tslit" keys. The tests that lit leaves out of `tests` go in
 * `tslit.unlisted`, so that a merge can account for every selected test.
 */
export function* jsonReport(run: StoredRun, { failuresOnly = false }: ReportOptions = {}): Iterable<string> {
  const named = run.shard ? run.results.filter(wasSelected) : run.results;
  const isListed = failuresOnly ? (result: TestResult) => result.code.isFailure : hasVerdict;
  const unlisted = named.filter((result) => !isListed(result));
  const additions = {
    version: FORMAT_VERSION,
    writtenBy: TSLIT_VERSION,
    startedAtMs: run.startedAtMs,
    stopReason: run.stopReason,
    selection: run.selection,
    shard: run.shard,
    seed: run.seed,
    identity: run.identity,
    noExecute: run.noExecute,
    isRerun: run.isRerun,
    parts: run.parts,
    unnamedExcludedCount: (run.unnamedExcludedCount ?? 0) + run.results.length - named.length || undefined,
  };

  yield `{\n${members({ __version__: LIT_VERSION, elapsed: run.elapsedSeconds }, "  ")},\n  "tests": `;
  yield* list(entriesOf(named.filter(isListed)), "  ", formatListed);
  yield `,\n  "tslit": {\n${members(additions, "    ")},\n    "unlisted": `;
  yield* list(entriesOf(failuresOnly ? unlisted.map(withoutDetails) : unlisted), "    ", ({ fields }) =>
    compact(fields),
  );
  yield "\n  }\n}\n";
}

/** `result` is what the entry stands for. */
interface Entry {
  readonly fields: Readonly<Record<string, unknown>>;
  readonly result: SubResult;
}

/** As in lit, a test's sub-results are entries of their own, just before it. */
function* entriesOf(results: readonly TestResult[]): Iterable<Entry> {
  for (const result of results) {
    for (const [key, subResult] of Object.entries(result.subResults ?? {})) {
      yield entryOf(result.name + subResultSuffix(key), subResult, { subResult: key });
    }
    yield entryOf(result.name, result, testAdditions(result));
  }
}

function entryOf(name: string, result: SubResult, additions: object): Entry {
  const { code, elapsedSeconds = null, metrics, output } = result;
  const tslit = { code: meaningOf(code), ...additions };
  return { fields: { code: code.name, elapsed: elapsedSeconds, metrics, name, output, tslit }, result };
}

function meaningOf(code: ResultCode): Omit<ResultCode, "name"> | undefined {
  return isBuiltInCode(code) ? undefined : { label: code.label, isFailure: code.isFailure };
}

function testAdditions(result: TestResult): object {
  const implied = impliedNameParts(result.name);
  const { attempts } = result;
  const cause = result.code.isFailure ? causeOf(result) : undefined;
  return {
    suiteName: result.suiteName === implied.suiteName ? undefined : result.suiteName,
    pathInSuite: result.pathInSuite === implied.pathInSuite ? undefined : result.pathInSuite,
    startSeconds: result.startSeconds,
    worker: result.worker,
    shard: result.shard,
    sourcePath: result.sourcePath,
    attempts: attempts && {
      ...attempts,
      failures: attempts.failures?.map(({ output, location, elapsedSeconds }) => ({
        output,
        location: stored(location),
        elapsedSeconds,
      })),
    },
    location: stored(result.location),
    cause: cause?.key,
    kind: cause?.kind,
    program: cause?.program,
    signal: cause?.signal,
    skipReason: result.skipReason,
    requires: result.requires,
    lacksFeatures: result.lacksFeatures,
    isQuarantined: result.isQuarantined,
    contents: result.contents,
  };
}

/** In the schema's order, and with what it requires even if a format of the user's left that out. */
function stored(location: FailureLocation | undefined): FailureLocation | undefined {
  if (!location) return undefined;
  const { file = "", line = 1, column, message = "", kind, command, excerpt, cause } = location;
  const { argv = [], cwd = "", status = 1, signal } = command ?? {};
  return {
    file,
    line,
    column,
    message,
    kind,
    command: command && { argv, cwd, status, signal },
    excerpt,
    cause: stored(cause),
  };
}

function withoutDetails({ name, suiteName, pathInSuite, shard, subResults, ...result }: TestResult): TestResult {
  const verdict = ({ code, elapsedSeconds }: SubResult): SubResult => ({ code, elapsedSeconds, output: "" });
  const subVerdicts = Object.entries(subResults ?? {}).map(([key, subResult]) => [key, verdict(subResult)] as const);
  const { lacksFeatures, isQuarantined, contents } = result;
  const kept = { name, suiteName, pathInSuite, shard, lacksFeatures, isQuarantined, contents };
  return { ...kept, subResults: Object.fromEntries(subVerdicts), ...verdict(result) };
}

function* list(entries: Iterable<Entry>, indent: string, format: (entry: Entry) => string): Iterable<string> {
  let opening = "[";
  for (const entry of entries) {
    yield `${opening}\n${indent}  ${format(entry)}`;
    opening = ",";
  }
  yield opening === "[" ? "[]" : `\n${indent}]`;
}

function formatListed({ fields, result }: Entry): string {
  return `{\n${members(fields, "      ", result.metricTexts)}\n    }`;
}

/** One member a line. Metrics are spread over lines too, because scripts search lit's files for `"name": value`. */
function members(object: Readonly<Record<string, unknown>>, indent: string, texts?: SubResult["metricTexts"]): string {
  const lines: string[] = [];
  for (const key in object) {
    const value = object[key];
    if (value === undefined) continue;
    const text =
      key === "metrics" ? toAscii(metricsJson(value, texts)).replaceAll("\n", `\n${indent}`) : compact(value);
    lines.push(`${indent}"${key}": ${text}`);
  }
  return lines.join(",\n");
}

/** Python reads 42 and 42.0 as different types, and keeps every digit of a long integer. Only the text has those. */
function metricsJson(metrics: unknown, texts: SubResult["metricTexts"]): string {
  const json = JSON.stringify(metrics, null, 2);
  if (!texts) return json;
  return json.replace(/^ {2}(".*"): (-?\d[\d.e+]*)(?=,?$)/gm, (member, key: string, value: string) => {
    const [whole] = /^-?(?:0|[1-9]\d*)(?:\.0(?=0*$)|$)/.exec(texts[JSON.parse(key) as string] ?? "") ?? [];
    return whole && Number(whole) === Number(value) ? `  ${key}: ${whole}` : member;
  });
}

function compact(value: unknown): string {
  return toAscii(JSON.stringify(value));
}

/** lit's files are ASCII, so scripts open them in whatever encoding the locale has. */
function toAscii(json: string): string {
  return json.replace(/[\x7f-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
