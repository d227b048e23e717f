import { inspect } from "node:util";
import { rootCause, type FailureKind, type FailureLocation } from "@tslit/base";
import { withFailedAttempts } from "../results/attempts.ts";
import type { Outcome, SubOutcome } from "../results/outcome.ts";
import type { SubResult, TestResult } from "../results/record.ts";
import { RESULT_CODES, type ResultCode } from "../results/result-code.ts";
import type { Test } from "../model.ts";
import type { ListEntry } from "../select/name-list.ts";

export interface XfailOptions {
  /** By tests' names. */
  readonly xfail: ReadonlyMap<string, ListEntry>;
  readonly xfailNot: ReadonlySet<string>;
  readonly excludeXfail: boolean;
  readonly quarantined?: ReadonlySet<string>;
}

export type Timing = Pick<TestResult, "elapsedSeconds" | "startSeconds" | "worker">;

/** Why an expected failure stays a failure: the test did not get as far as what it is there to check. */
const NO_EXCUSE: Readonly<Partial<Record<FailureKind, string>>> = {
  "not-found": "The test is expected to fail, but that does not excuse something that was not found.",
  malformed: "The test is expected to fail, but that does not excuse a mistake in the test itself.",
};

export function isExpectedToFail({ name }: Test, declared: boolean, { xfail, xfailNot }: XfailOptions): boolean {
  return (declared || xfail.has(name)) && !xfailNot.has(name);
}

/** Turns a format's word into the verdict. Formats are user code, so a malformed outcome is UNRESOLVED. */
export function toResult(test: Test, outcome: Outcome, timing: Timing, options: XfailOptions): TestResult {
  let code = codeOf(outcome);
  const parts = Object.entries(outcome?.subResults ?? {});
  if (!code || parts.some(([, part]) => !codeOf(part))) {
    const output = `The format gave ${inspect(outcome)}, but each result needs a code: one of ${Object.keys(RESULT_CODES).join(", ")}, or { name, label, isFailure }.`;
    const location = atStartOf(test, "internal", "the format gave a result with no valid code");
    return toResult(test, { code: "UNRESOLVED", output, location }, timing, options);
  }
  let { location } = outcome;
  let output = String(outcome.output ?? "");
  const failedPart = parts.find(([, part]) => codeOf(part)!.isFailure);
  if (failedPart && !code.isFailure && code !== RESULT_CODES.XFAIL) {
    code = RESULT_CODES.FAIL;
    const [name, part] = failedPart;
    const reason = /\S.*/.exec(String(part.output ?? ""))?.[0];
    location ??= atStartOf(test, "mismatch", `its part '${name}' failed${reason ? `: ${reason}` : ""}`);
  }
  // What is expected to fail may be on a line that a part leaves out.
  const isPassOfPart = test.lines !== undefined && code === RESULT_CODES.PASS;
  if (!isPassOfPart && isExpectedToFail(test, outcome.expectsFailure === true, options)) code = invert(code);
  const objection = code === RESULT_CODES.XFAIL && location && NO_EXCUSE[rootCause(location).kind!];
  if (objection) [code, output] = [RESULT_CODES.FAIL, `${objection}\n\n${output}`];
  if (code === RESULT_CODES.XPASS) location = expectationOf(test, outcome, options.xfail.get(test.name));
  const failedAttempts = code === RESULT_CODES.FLAKYPASS ? outcome.attempts?.failures : undefined;
  return {
    // Written out, because a spread here is the costliest thing that the main thread does for a test.
    name: test.name,
    suiteName: test.suite.name,
    pathInSuite: pathOfResult(test),
    sourcePath: test.sourcePath,
    code,
    output: failedAttempts ? withFailedAttempts(output, failedAttempts) : output,
    elapsedSeconds: Number.isFinite(outcome.elapsedSeconds) ? outcome.elapsedSeconds : timing.elapsedSeconds,
    startSeconds: timing.startSeconds,
    worker: timing.worker,
    metrics: outcome.metrics,
    metricTexts: outcome.metricTexts,
    subResults:
      parts.length > 0 ? Object.fromEntries(parts.map(([name, part]) => [name, toSubResult(part)])) : undefined,
    attempts: outcome.attempts,
    location,
    skipReason: outcome.skipReason,
    requires: outcome.requires,
    lacksFeatures: outcome.lacksFeatures,
    isQuarantined: options.quarantined?.has(test.name) || undefined,
    programs: outcome.programs,
  };
}

export function unrunResult(test: Test, code: ResultCode, output = ""): TestResult {
  return {
    name: test.name,
    suiteName: test.suite.name,
    pathInSuite: pathOfResult(test),
    sourcePath: test.sourcePath,
    code,
    output,
  };
}

/** No report may take a part for its test. */
function pathOfResult({ pathInSuite, lines }: Test): string {
  return lines ? `${pathInSuite}:${lines.join()}` : pathInSuite;
}

/** Points at what is to be removed now that the test passes. */
function expectationOf(test: Test, { expectedAt, location }: Outcome, entry: ListEntry | undefined): FailureLocation {
  const by = (source: string): FailureLocation =>
    atStartOf(test, "mismatch", `the test passed, but ${source} expects it to fail`);
  if (expectedAt) return { ...by("this XFAIL line"), file: expectedAt.file, line: expectedAt.line };
  if (entry?.place) return { ...by(`this line, which ${entry.option} reads,`), ...entry.place };
  return entry ? by(entry.option) : (location ?? by("its format"));
}

function atStartOf({ sourcePath }: Test, kind: FailureKind, message: string): FailureLocation {
  return { file: sourcePath, line: 1, kind, message };
}

function toSubResult(part: SubOutcome): SubResult {
  return {
    code: codeOf(part)!,
    output: String(part.output ?? ""),
    elapsedSeconds: part.elapsedSeconds,
    metrics: part.metrics,
    metricTexts: part.metricTexts,
  };
}

function invert(code: ResultCode): ResultCode {
  if (code === RESULT_CODES.PASS) return RESULT_CODES.XPASS;
  return code === RESULT_CODES.FAIL ? RESULT_CODES.XFAIL : code;
}

/** A built-in name always means the built-in code, so that no format can make FAIL harmless. */
function codeOf(outcome: Pick<Outcome, "code"> | undefined): ResultCode | undefined {
  const code = outcome?.code;
  const name = typeof code === "string" ? code : code?.name;
  if (typeof name !== "string") return undefined;
  if (Object.hasOwn(RESULT_CODES, name)) return RESULT_CODES[name as keyof typeof RESULT_CODES];
  return typeof code === "object" && typeof code.isFailure === "boolean" && typeof code.label === "string"
    ? code
    : undefined;
}
