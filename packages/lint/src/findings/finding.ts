import { pathInside } from "@tslit/base";

export type Rule =
  | "malformed-test"
  | "misspelled-directive"
  | "missing-colon"
  | "unused-prefix"
  | "no-filecheck"
  | "literal-variable"
  | "unknown-feature"
  | "perl-regex"
  | "literal-pattern"
  | "invalid-pattern"
  | "undefined-substitution"
  | "stray-directive"
  | "ignored-status";

export interface Finding {
  /** Absolute. It is the test, or a check file that the test names. */
  readonly file: string;
  readonly line: number;
  readonly rule: Rule;
  readonly message: string;
  readonly fix: string;
  /** The prefix, word, variable or feature at fault, by which a comment can silence the finding. */
  readonly name?: string;
  /** The fix, where it is to replace some text of the line. */
  readonly edit?: { readonly from: string; readonly to: string };
}

/** The fix that is to write `to`, where the line has `from`. */
export function writing(from: string, to: string): Pick<Finding, "fix" | "edit"> {
  return { fix: `write '${to}'`, edit: { from, to } };
}

/** One line, without its line end. The path is relative if the file is under `cwd`. */
export function formatFinding({ file, line, rule, message, fix }: Finding, cwd: string): string {
  // A test's text must not reach the terminal as an escape sequence or a second line.
  return `${pathInside(cwd, file) ?? file}:${line}: ${message}; ${fix} [${rule}]`.replace(/\p{Cc}+/gu, " ");
}

export function sortedAndDistinct(findings: readonly Finding[]): Finding[] {
  const key = ({ file, line, rule, name, message }: Finding): string => [file, line, rule, name ?? message].join("\0");
  return [...new Map(findings.map((finding) => [key(finding), finding])).values()].sort(
    (a, b) => compare(a.file, b.file) || a.line - b.line || compare(a.message, b.message),
  );
}

function compare(first: string, second: string): number {
  return Number(first > second) - Number(first < second);
}
