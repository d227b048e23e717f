import type { Check } from "../checks/check.ts";
import type { Block } from "../checks/check-file.ts";
import { LimitError } from "../limits.ts";
import type { FileCheckOptions } from "../options/options.ts";
import { Matcher, type Match, type MatchResult } from "../pattern/match.ts";
import { isSubstitution, partsOf } from "../pattern/pattern.ts";
import { Variables } from "../variables/variables.ts";
import type { Span } from "../text/source.ts";
import { isFailure, type Failure, type Finding, type Outcome } from "./finding.ts";
import { findNearMiss } from "./near-miss.ts";

/** A limit stopped the matching of this check. It must not pass for a mismatch, which `not FileCheck` would accept. */
export class CheckLimitError extends Error {
  readonly check: Check;

  constructor(check: Check, message: string) {
    super(message);
    this.check = check;
  }
}

/** Searches the input for single checks, and keeps the findings. */
export class Searcher {
  readonly findings: Finding[] = [];
  firstFailure: Failure | undefined;
  /** The block that is being matched. */
  block: Block = [];
  /** No search goes past this offset. */
  blockEnd: number;
  readonly #input: string;
  readonly #matcher: Matcher;
  readonly #verbosity: number;

  constructor(input: string, variables: Variables, { ignoreCase, verbosity }: FileCheckOptions) {
    this.blockEnd = input.length;
    this.#input = input;
    this.#matcher = new Matcher(input, ignoreCase, variables);
    this.#verbosity = verbosity;
  }

  /** Records a failure itself. A match is for the caller to judge and record. */
  expect(check: Check, from: number, repetition = 1): Match | undefined {
    const result = this.#find(check, from, this.blockEnd);
    if (result.kind === "match") return check.kind === "empty" ? { ...result, start: result.start + 1 } : result;
    const range = { start: from, end: this.blockEnd };
    const nearMiss = findNearMiss(check, this.#input, range);
    this.record(
      check,
      range,
      result.kind === "none" ? { kind: "missing", nearMiss } : { ...result, nearMiss },
      repetition,
    );
    return undefined;
  }

  /** True when none of the checks matches. Tries them all, so that each failure is reported. */
  exclude(checks: readonly Check[], range: Span): boolean {
    let clean = true;
    for (const check of checks) {
      const result = this.#find(check, range.start, range.end);
      if (result.kind === "match") this.record(check, result, { kind: "forbidden" });
      else this.record(check, range, result.kind === "none" ? { kind: "absent" } : { ...result, nearMiss: undefined });
      clean &&= result.kind === "none";
    }
    return clean;
  }

  record(check: Check, span: Span | Match, outcome: Outcome, repetition = 1): void {
    const failed = isFailure(outcome);
    if (!failed && this.#verbosity < (outcome.kind === "matched" && check.kind !== "end" ? 1 : 2)) return;
    const captures = "captures" in span ? span.captures : [];
    const finding = { ...outcome, check, span, repetition, values: this.#describeValues(check), captures };
    this.findings.push(finding);
    if (failed)
      this.firstFailure ??= {
        finding,
        variables: new Variables(this.#matcher.variables),
        block: this.block,
        blockEnd: this.blockEnd,
      };
  }

  #find(check: Check, from: number, to: number): MatchResult {
    try {
      return this.#matcher.find(check, check.kind === "end" ? to : from, to);
    } catch (error) {
      throw error instanceof LimitError ? new CheckLimitError(check, error.message) : error;
    }
  }

  #describeValues(check: Check): string[] {
    return partsOf(check)
      .filter(isSubstitution)
      .flatMap((part) => {
        const value = this.#matcher.resolve(part, []);
        if (value === undefined) return [];
        const quoted = /[^ !#-~]/.test(value) ? `"${escape(value)}" (escaped value)` : `"${value}"`;
        return `with "${escape(part.text)}" equal to ${quoted}`;
      });
  }
}

const ESCAPES: Readonly<Record<string, string>> = { "\\": "\\\\", "\t": "\\t", "\n": "\\n", '"': '\\"' };

function escape(text: string): string {
  return text.replace(
    /[^ -~]|["\\]/g,
    (byte) => ESCAPES[byte] ?? `\\${byte.charCodeAt(0).toString(8).padStart(3, "0")}`,
  );
}
