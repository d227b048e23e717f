import { inspectPattern } from "@tslit/filecheck";
import type { Finding } from "../findings/finding.ts";
import { leaderOf, patternOf, type PlacedDirective } from "./checks/idle-lines.ts";

type Fault = Pick<Finding, "rule" | "message" | "fix">;

const HOLES = /\{\{.*?\}\}|\[\[.*?\]\]+/g;
/** What hardly any program prints, and nearly every regex has. */
const REGEX_SYNTAX = /(?<![.\d])\.\*(?!\/)|\[(?:\w-\w)+_?\][*+]|\\[dws][*+]/;
const HARMLESS = /\\s|(?<!\[)\[(?!\[)[^[\]]*\\[dw][^[\]]*\]/gi;
const BLOCK_COMMENTS = [
  ["/*", "*/"],
  ["<!--", "-->"],
] as const;

/** Checks whose pattern does not say what its author meant, so that they can pass on wrong output. */
export function patternFindings(file: string, checks: readonly PlacedDirective[]): Finding[] {
  const findings: Finding[] = [];
  for (const check of checks) {
    const fault = faultOf(check);
    if (fault) findings.push({ file, line: check.line, ...fault });
  }
  return findings;
}

function faultOf(check: PlacedDirective): Fault | undefined {
  const { directive } = check;
  if (directive.kind === "invalid") {
    const fix = "end the prefix with one of -NEXT, -SAME, -EMPTY, -NOT, -DAG, -LABEL and -COUNT-<n>";
    return { rule: "misspelled-directive", message: `FileCheck refuses this line (${directive.message})`, fix };
  }
  if (directive.kind === "comment" || directive.literal) return undefined;
  return directive.kind === "not"
    ? faultOfForbidden(patternOf(check), leaderOf(check))
    : faultOfWanted(patternOf(check));
}

/** A pattern that must not match is satisfied by any mistake. `leader` is what stands before its directive. */
export function faultOfForbidden(pattern: string, leader = ""): Fault | undefined {
  const perlSyntax = /[\\?]|\[:/.test(pattern) ? inspectPattern(pattern).perlSyntax : undefined;
  if (perlSyntax) return perlFault(perlSyntax);
  const [regex] = REGEX_SYNTAX.exec(pattern.replace(HOLES, " ")) ?? [];
  if (regex) {
    const fix = "put the regex between {{ and }}, or {LITERAL} before the colon if it is text";
    return {
      rule: "literal-pattern",
      message: `'${regex}' is plain text here, so the pattern forbids only that text`,
      fix,
    };
  }
  const [, closer] = BLOCK_COMMENTS.find(([opener, end]) => leader.includes(opener) && pattern.endsWith(end)) ?? [];
  if (!closer) return undefined;
  const message = `the '${closer}' that ends the comment is part of the forbidden text`;
  return { rule: "literal-pattern", message, fix: "move it to a line of its own" };
}

/** Other mistakes make such a check fail, or do no harm, as `\s*` and `[^\w]+` do. But `\d*` matches no digit. */
function faultOfWanted(pattern: string): Fault | undefined {
  if (!/\\[dw]|\[:/.test(pattern)) return undefined;
  const { perlClass } = inspectPattern(pattern.replace(HARMLESS, "x"));
  return perlClass === undefined ? undefined : perlFault(perlClass);
}

function perlFault(description: string): Fault {
  const [message, fix = "write it as POSIX does"] = description.split("; ") as [string, string?];
  return { rule: "perl-regex", message, fix };
}
