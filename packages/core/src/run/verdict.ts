import { inspect } from "node:util";
import { withFailedAttempts } from "../results/attempts.ts";
import type { Outcome, SubOutcome } from "../results/outcome.ts";
import type { SubResult, TestResult } from "../results/record.ts";
import { RESULT_CODES, type ResultCode } from "../results/result-code.ts";
import type { Test } from "../model.ts";

export interface XfailOptions {
  /** Tests' full names, or their paths in the suite. */
  readonly xfail: ReadonlySet<string>;
  readonly xfailNot: ReadonlySet<string>;
  readonly excludeXfail: boolean;
}

export type Timing = Pick<TestResult, "elapsedSeconds" | "startSeconds" | "worker">;

export function isExpectedToFail(test: Test, declared: boolean, { xfail, xfailNot }: XfailOptions): boolean {
  if (xfailNot.has(test.name) || xfailNot.has(test.pathInSuite)) return false;
  return declared || xfail.has(test.name) || xfail.has(test.pathInSuite);
}

/** Turns a format's word into the verdict. Formats are user code, so a malformed outcome is UNRESOLVED. */
export function toResult(test: Test, outcome: Outcome, timing: Timing, xfail: XfailOptions): TestResult {
  const stated = codeOf(outcome);
  const parts = Object.entries(outcome?.subResults ?? {});
  if (!stated || parts.some(([, part]) => !codeOf(part))) {
    const output = `The format gave ${inspect(outcome)}, but each result needs a code: one of ${Object.keys(RESULT_CODES).join(", ")}, or { name, label, isFailure }.`;
    return toResult(test, { code: "UNRESOLVED", output }, timing, xfail);
  }
  const hasFailedPart = !outcome.hasJudgedSubResults && parts.some(([, part]) => codeOf(part)!.isFailure);
  const code = hasFailedPart && !stated.isFailure && stated !== RESULT_CODES.XFAIL ? RESULT_CODES.FAIL : stated;
  const failedAttempts = code === RESULT_CODES.FLAKYPASS ? outcome.attempts?.failures : undefined;
  const output = String(outcome.output ?? "");
  return {
    // Written out, because a spread here is the costliest thing that the main thread does for a test.
    name: test.name,
    suiteName: test.suite.name,
    pathInSuite: test.pathInSuite,
    sourcePath: test.sourcePath,
    code: isExpectedToFail(test, outcome.expectsFailure === true, xfail) ? invert(code) : code,
    output: failedAttempts ? withFailedAttempts(output, failedAttempts) : output,
    elapsedSeconds: Number.isFinite(outcome.elapsedSeconds) ? outcome.elapsedSeconds : timing.elapsedSeconds,
    startSeconds: timing.startSeconds,
    worker: timing.worker,
    metrics: outcome.metrics,
    metricTexts: outcome.metricTexts,
    subResults:
      parts.length > 0 ? Object.fromEntries(parts.map(([name, part]) => [name, toSubResult(part)])) : undefined,
    attempts: outcome.attempts,
    location: outcome.location,
    skipReason: outcome.skipReason,
    requires: outcome.requires,
    lacksFeatures: outcome.lacksFeatures,
    programs: outcome.programs,
  };
}

export function unrunResult(test: Test, code: ResultCode, output = ""): TestResult {
  return {
    name: test.name,
    suiteName: test.suite.name,
    pathInSuite: test.pathInSuite,
    sourcePath: test.sourcePath,
    code,
    output,
  };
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
