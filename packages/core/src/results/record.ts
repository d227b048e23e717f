import type { Attempts, FailureLocation, Metrics } from "./outcome.ts";
import type { ResultCode } from "./result-code.ts";

/** One test's verdict. Plain data, the same whether it comes from a run or from a result file. */
export interface TestResult {
  /** "suite :: folder/file.test" */
  readonly name: string;
  readonly suiteName: string;
  readonly pathInSuite: string;
  readonly code: ResultCode;
  readonly output: string;
  /** Undefined for a test that never ran. */
  readonly elapsedSeconds?: number;
  /** Since the start of its run. */
  readonly startSeconds?: number;
  /** The slot of the pool that ran it, from 0. */
  readonly worker?: number;
  /** The shard that ran it, from 1. Set only in a merged record. */
  readonly shard?: number;
  readonly sourcePath?: string;
  readonly metrics?: Metrics;
  /** How the format would have each metric written. Result files do not keep it. */
  readonly metricTexts?: Readonly<Record<string, string>>;
  readonly subResults?: Readonly<Record<string, SubResult>>;
  readonly attempts?: Attempts;
  readonly location?: FailureLocation;
  readonly skipReason?: string;
  readonly requires?: readonly string[];
  /** The features whose absence made the test UNSUPPORTED. */
  readonly lacksFeatures?: readonly string[];
  /** --quarantine lists the test, so its verdict does not fail the run. */
  readonly isQuarantined?: boolean;
  /** A hash of the test's text, for a failure and in a rerun, which `merge` compares. */
  readonly contents?: string;
  readonly programs?: readonly string[];
}

export type SubResult = Pick<TestResult, "code" | "output" | "elapsedSeconds" | "metrics" | "metricTexts">;

/** A whole run. */
export interface RunRecord {
  /** Every discovered test, in order of name: those left out as EXCLUDED, those that did not finish as SKIPPED. */
  readonly results: readonly TestResult[];
  readonly elapsedSeconds: number;
  /** Milliseconds since 1970. */
  readonly startedAtMs?: number;
  /** Set when the run was cut short. */
  readonly stopReason?: StopReason;
  /** The tests that were selected before shards were cut. Undefined in lit's files. */
  readonly selection?: Selection;
  readonly shard?: Shard;
  /** The seed of a random order. */
  readonly seed?: number;
  /** Undefined in lit's files, and in those of tslit 0.1. */
  readonly identity?: RunIdentity;
  /** Set under --no-execute, where every pass is only assumed. */
  readonly noExecute?: boolean;
  /** Set under --rerun, which runs only what an earlier run left failed or without a verdict. */
  readonly isRerun?: boolean;
  /** Set in a run with warm launches. Result files do not keep it. */
  readonly warm?: readonly ProgramLaunches[];
}

/** How often a program ran warm, and how often it ran cold for each reason. */
export interface ProgramLaunches {
  readonly program: string;
  readonly warm: number;
  readonly cold: readonly { readonly reason: string; readonly count: number }[];
}

/** What tells the shards of one run from those of another: either --run-id, or what the CI service says. */
export interface RunIdentity {
  readonly id?: string;
  readonly pipeline?: string;
  readonly commit?: string;
}

export type StopReason =
  "SIGINT" | "SIGTERM" | "SIGHUP" | "SIGQUIT" | "SIGPIPE" | "max-failures" | "max-time" | "aborted";

export interface Selection {
  readonly count: number;
  /** `fingerprintOf` the tests' names. */
  readonly fingerprint: string;
  /** A hash of the tests' text, equal in every checkout of the same tests. Undefined in older files. */
  readonly contents?: string;
}

export interface Shard {
  /** From 1. */
  readonly index: number;
  readonly count: number;
}
