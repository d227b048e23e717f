// What tslit says to python/tslit_tests.py and python/tslit_pool.py, and what they answer.
import type { Outcome } from "@tslit/core";

/** The fields of lit's TestSuite, with the number of its config. */
export interface WireSuite {
  readonly name: string;
  readonly source_root: string;
  readonly exec_root: string;
  readonly config: number;
}

/** The number of a test that Python found, or enough to make a likeness of one that tslit found. */
export type WireTest =
  | number
  | {
      readonly suite: WireSuite;
      readonly config: number;
      readonly path: readonly string[];
      readonly file: string | null;
    };

export interface DiscoverRequest {
  readonly type: "discover";
  /** The config file to blame for an error. */
  readonly file: string;
  readonly suite: WireSuite;
  readonly config: number;
  /** The number of the config that chose the format. */
  readonly format: number;
  /** The folder's. */
  readonly path: readonly string[];
  /** The tests' timeout, which also bounds the wait for each to be found. */
  readonly timeout: number;
  /** A file in the folder, to ask about alone. */
  readonly name?: string;
  readonly mustRun?: boolean;
}

export type Discovered = { readonly tests: readonly FoundTest[] } | { readonly error: string };

/** What a config's `parallelism_group` made of one test. */
export type GroupAnswer = { readonly group: string | null } | { readonly error: string };

export interface FoundTest {
  readonly handle: number;
  readonly name: string;
  readonly file: string;
  /** Absent where a TypeScript function chooses the group. */
  readonly group?: GroupAnswer;
  /** Present if the format gave the test a config with another timeout than the folder's. */
  readonly timeout?: number;
}

/** A test to run. */
export interface Order {
  readonly test: WireTest;
  readonly format?: number;
  /** In whole seconds, as lit has it. */
  readonly timeout: number;
  readonly setVariables: Readonly<Record<string, string>>;
  readonly unsetVariables: readonly string[];
  readonly toolFolder: string | undefined;
  /** Where the test runs, if not where its suite says. */
  readonly isolatedFolder: string | undefined;
  readonly noRetries: boolean | undefined;
  readonly xfail: boolean;
  readonly xfail_not: boolean;
  readonly exclude_xfail: boolean;
}

export type PoolRequest =
  | { readonly type: "start"; readonly worker: number }
  /** The one "result" is for the last order that ran. Those before it passed, and are in the file that `progress` names. */
  | { readonly type: "run"; readonly worker: number; readonly orders: readonly Order[]; readonly progress?: string }
  | { readonly type: "stop"; readonly worker: number; readonly wantsTraceback: boolean };

/** `printed` is what the worker has written to stdout and stderr since its last result. */
export type Ending =
  | {
      readonly type: "result";
      readonly elapsedMs: number;
      readonly outcome: Omit<Outcome, "requires"> & { readonly requires?: readonly string[] | null };
      /** The format raised an exception or closed its output, so the worker is not fit for another test. */
      readonly isSpent?: true;
      readonly notes: readonly string[];
      /** What the test updaters said that they did. */
      readonly updates: readonly string[];
      readonly printed: string;
    }
  | { readonly type: "ended"; readonly elapsedMs?: undefined; readonly printed: string };

export type WorkerReply = Ending | { readonly type: "ready" };

export type PoolReply = WorkerReply & { readonly worker: number };
