import { Checker } from "./checker.ts";
import { isFailure } from "./matching/finding.ts";
import { withDefaults, type FileCheckOptions } from "./options/options.ts";
import type { Explanation } from "./program-types.ts";
import { headline } from "./report/messages.ts";
import { decodeText } from "./text/bytes.ts";

export interface FileCheckRequest extends Partial<FileCheckOptions> {
  /** The contents of the check file. */
  readonly check: string | Uint8Array;
  readonly input: string | Uint8Array;
  /** The names to use in messages. */
  readonly checkName?: string;
  readonly inputName?: string;
}

export interface FileCheckResult {
  /** "error" means that nothing was checked: the checks or the options are wrong, or the input is empty. */
  readonly status: "passed" | "failed" | "error";
  /** What the FileCheck program would print. */
  readonly diagnostics: string;
  readonly failures: readonly FailedCheck[];
  /** What was expected against what came, for the first failure. */
  readonly explanation: Explanation | undefined;
  /** The last value of each variable. */
  readonly variables: Readonly<Record<string, string | bigint>>;
}

export interface FailedCheck {
  /** In the check file. Undefined for a pattern from `implicitCheckNot`. */
  readonly line: number | undefined;
  /** The line of the match, or without one the line where the search began. */
  readonly inputLine: number;
  readonly message: string;
}

/** Checks input against a check file, both in memory. */
export function fileCheck(request: FileCheckRequest): FileCheckResult {
  const { check, input, checkName = "<check>", inputName = "<input>" } = request;
  const checker = new Checker(withDefaults(request));
  const outcome =
    checker.validate() ??
    checker.load({ name: checkName, bytes: toBytes(check) }) ??
    checker.check({ name: inputName, bytes: toBytes(input) });
  const { result } = checker;
  const failures = result?.findings.filter(isFailure).map((finding) => ({
    line: finding.check.line,
    inputLine: result.input.lineAt(finding.span.start),
    message: decodeText(headline(finding)),
  }));
  return {
    status: !result ? "error" : result.firstFailure ? "failed" : "passed",
    diagnostics: Buffer.from(outcome.stderr).toString(),
    failures: failures ?? [],
    explanation: outcome.explain(),
    variables: checker.variables.toRecord(),
  };
}

const toBytes = (contents: string | Uint8Array): Uint8Array =>
  typeof contents === "string" ? Buffer.from(contents) : contents;
