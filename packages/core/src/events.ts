import type { Activity } from "@tslit/base";
import type { RunRecord, TestResult } from "./results/record.ts";

/** Everything that a reporter learns. `run-start` comes before any test's event, and `run-end` after them all. */
export type RunEvent =
  | Diagnostic
  | {
      readonly type: "run-start";
      readonly discoveredCount: number;
      /** The tests that will run, in order. */
      readonly tests: readonly PlannedTest[];
      readonly workers: number;
    }
  /** --rerun-failed-serially runs these tests again, so each will have a second `test-start` and `test-end`. */
  | { readonly type: "rerun-start"; readonly tests: readonly PlannedTest[] }
  | { readonly type: "test-start"; readonly name: string; readonly worker: number }
  /** Comes again and again while a test runs long. */
  | ({
      readonly type: "test-slow";
      readonly name: string;
      readonly elapsedSeconds: number;
      readonly file?: string;
    } & Partial<Activity>)
  /** --update-tests has changed files for this test. */
  | { readonly type: "test-updated"; readonly name: string; readonly diff: string }
  /** Not sent for a test that the end of the run cut off or never started. */
  | { readonly type: "test-end"; readonly result: TestResult }
  | { readonly type: "run-end"; readonly record: RunRecord };

export interface PlannedTest {
  readonly name: string;
  /** How long it took last time. */
  readonly previousSeconds?: number;
}

export type DiagnosticLevel = "note" | "warning" | "error";

export type Diagnose = (level: DiagnosticLevel, message: string) => void;

export interface Diagnostic {
  readonly type: "diagnostic";
  readonly level: DiagnosticLevel;
  readonly message: string;
}

/** What it returns for `run-end` is awaited. */
export type Reporter = (event: RunEvent) => void | Promise<void>;

export function diagnoseTo(emit: Reporter): Diagnose {
  return (level, message) => void emit({ type: "diagnostic", level, message });
}
