import { describeError, readTextFile, UserError } from "@tslit/base";
import { compareNames, type SubResult, type TestResult } from "@tslit/core";
import * as v from "valibot";
import { type StoredRun } from "../runs/stored-run.ts";
import { FORMAT_VERSION, impliedCode, impliedNameParts, subResultSuffix } from "./conventions.ts";
import { parsePythonJson } from "./python-json.ts";
import { resultSchemas, type Entry, type ResultDocument } from "./schema.ts";

/** Reads what `-o` wrote, in tslit or in any version of lit. Throws a `UserError` that names the file. */
export function readResultFile(file: string): StoredRun {
  let source: string;
  try {
    source = readTextFile(file);
  } catch (error) {
    throw new UserError(`cannot read ${file}: ${describeError(error)}`);
  }
  return parseResults(source, file);
}

export function parseResults(source: string, file: string): StoredRun {
  const { elapsed, tests, tslit } = checkDocument(parseJson(source, file), file);
  return {
    results: resultsOf(tests.concat(tslit?.unlisted ?? [])).sort(compareNames),
    elapsedSeconds: elapsed ?? 0,
    startedAtMs: tslit?.startedAtMs,
    stopReason: tslit?.stopReason,
    selection: tslit?.selection,
    shard: tslit?.shard,
    seed: tslit?.seed,
    identity: tslit?.identity,
    noExecute: tslit?.noExecute,
    isRerun: tslit?.isRerun,
    parts: tslit?.parts,
    unnamedExcludedCount: tslit?.unnamedExcludedCount,
  };
}

function parseJson(source: string, file: string): unknown {
  const start = source.trimStart()[0];
  if (start === undefined) throw new UserError(`${file} is empty; did the run that wrote it finish?`);
  if (start !== "{") throw foreign(file, "it is not a JSON object");
  try {
    return parsePythonJson(source);
  } catch (error) {
    const reason = describeError(error).replace(/[\0-\x1f]+/g, " ");
    throw new UserError(`${file} is truncated or is not valid JSON (${reason}); fetch it again or rerun the tests`);
  }
}

function checkDocument(json: unknown, file: string): ResultDocument {
  const { tslit } = json as { readonly tslit?: { readonly version?: unknown } | null };
  if (typeof tslit?.version === "number" && tslit.version > FORMAT_VERSION) {
    throw new UserError(
      `${file} is in version ${tslit.version} of the result format, and this tslit (${TSLIT_VERSION}) reads up to ` +
        `version ${FORMAT_VERSION}; upgrade tslit`,
    );
  }
  const { success, output, issues } = v.safeParse(resultSchemas().document, json, { abortEarly: true });
  if (!success) throw foreign(file, `${v.getDotPath(issues[0])} ${complaintOf(issues[0])}`);
  // Otherwise any tool's empty list of tests would read as a run in which nothing failed.
  if (output.tests.length === 0 && output.__version__ === undefined) throw foreign(file, "__version__ is missing");
  return output;
}

function complaintOf({ type, input, expected, message }: v.BaseIssue<unknown>): string {
  if (type === "check") return message;
  return input === undefined ? "is missing" : `should be ${expected ?? type}`;
}

function foreign(file: string, reason: string): UserError {
  return new UserError(`${file} is not a result file of tslit or lit: ${reason}; give a file that -o wrote`);
}

/** Puts sub-results back in their test. lit does not mark its own, so they stay tests, as does one with no parent. */
function resultsOf(entries: readonly Entry[]): TestResult[] {
  const results: TestResult[] = [];
  const waiting = new Map<string, Entry[]>();
  for (const entry of entries) {
    const key = entry.tslit?.subResult;
    if (key === undefined) {
      results.push(testResultOf(entry, waiting.get(entry.name)));
      waiting.delete(entry.name);
      continue;
    }
    const parent = entry.name.slice(0, -subResultSuffix(key).length);
    const siblings = waiting.get(parent);
    if (siblings) siblings.push(entry);
    else waiting.set(parent, [entry]);
  }
  return results.concat([...waiting.values()].flat().map((orphan) => testResultOf(orphan)));
}

function testResultOf(entry: Entry, subEntries?: readonly Entry[]): TestResult {
  const { name, tslit } = entry;
  const implied = impliedNameParts(name);
  return {
    name,
    suiteName: tslit?.suiteName ?? implied.suiteName,
    pathInSuite: tslit?.pathInSuite ?? implied.pathInSuite,
    ...outcomeOf(entry),
    startSeconds: tslit?.startSeconds,
    worker: tslit?.worker,
    shard: tslit?.shard,
    sourcePath: tslit?.sourcePath,
    subResults: subEntries && Object.fromEntries(subEntries.map((sub) => [sub.tslit?.subResult, outcomeOf(sub)])),
    attempts: tslit?.attempts,
    location: tslit?.location,
    skipReason: tslit?.skipReason,
    requires: tslit?.requires,
    lacksFeatures: tslit?.lacksFeatures,
    isQuarantined: tslit?.isQuarantined,
    contents: tslit?.contents,
  };
}

function outcomeOf({ code, output, elapsed, metrics, tslit }: Entry): SubResult {
  const meaning = tslit?.code;
  return {
    code: meaning ? { name: code, ...meaning } : impliedCode(code),
    output: output ?? "",
    elapsedSeconds: elapsed ?? undefined,
    metrics: metrics ?? undefined,
  };
}
