import type { Check } from "../checks/check.ts";
import type { Block } from "../checks/check-file.ts";
import type { Capture } from "../pattern/match.ts";
import type { Variables } from "../variables/variables.ts";
import type { Problem } from "../text/cursor.ts";
import type { Span } from "../text/source.ts";

/** What came of one search. Messages, the input dump and the explanation are all drawn from these. */
export type Finding = {
  readonly check: Check;
  /** The match, or without one the range that was searched. */
  readonly span: Span;
  /** Which of a CHECK-COUNT's matches this is, from 1. */
  readonly repetition: number;
  /** A note for each substitution that has a value. */
  readonly values: readonly string[];
  readonly captures: readonly Capture[];
} & Outcome;

export type Outcome =
  | { readonly kind: "matched" }
  /** A CHECK-NOT's pattern is not there, as it should not be. */
  | { readonly kind: "absent" }
  /** A CHECK-DAG's match overlaps an earlier one, so the search goes on. */
  | { readonly kind: "discarded"; readonly overlapped: Span }
  | { readonly kind: "forbidden" }
  | { readonly kind: "wrong-line"; readonly previousEnd: number; readonly secondLineStart: number | undefined }
  | { readonly kind: "missing"; readonly nearMiss: number | undefined }
  | { readonly kind: "invalid"; readonly problems: readonly Problem[]; readonly nearMiss: number | undefined };

export const isFailure = ({ kind }: Outcome): boolean =>
  kind !== "matched" && kind !== "absent" && kind !== "discarded";

/** No input could satisfy such a check. */
export const usesUndefinedVariable = (outcome: Outcome): boolean =>
  outcome.kind === "invalid" && outcome.problems.some(({ message }) => message.startsWith("undefined variable"));

export interface Verification {
  /** The failures, and as many of the other findings as the verbosity asks for. */
  readonly findings: readonly Finding[];
  /** Undefined when every check passed. */
  readonly firstFailure: Failure | undefined;
}

export interface Failure {
  readonly finding: Finding;
  readonly variables: Variables;
  readonly block: Block;
  /** Where that block ends in the input. */
  readonly blockEnd: number;
}
