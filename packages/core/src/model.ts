// A test has a config, a config names a format, and a format is given tests, so these types can only be declared together.
import type { Turn } from "@tslit/base";
import type { ConfigValues } from "./config-values.ts";
import type { Outcome } from "./results/outcome.ts";
import type { RunSettings } from "./run-settings.ts";

/** The settings of a suite or of a folder in it, as a config function edits them. */
export interface Config extends ConfigValues {
  /** A format, or the name of a registered one. */
  testFormat: Format | string | undefined;
  /** A key of `lit.parallelismGroups`, which bounds how many of these tests run at once. */
  parallelismGroup: string | ((test: Test) => string | undefined) | undefined;
  /** The config of the nearest folder above that has one. */
  readonly parent: Config | undefined;
  /** The suite's config. */
  readonly root: Config;
}

/** A config after loading. */
export type ResolvedConfig = Readonly<Omit<Config, "testFormat">> & { readonly testFormat: Format | undefined };

export interface Suite {
  readonly name: string;
  readonly configPath: string;
  readonly sourceRoot: string;
  readonly execRoot: string;
  /** Its config is Python, so its tests were written to lit's reading of their text. */
  readonly isLitSuite: boolean;
  readonly config: ResolvedConfig;
}

export interface Test<Data = unknown> {
  /** "suite :: folder/file.test" */
  readonly name: string;
  readonly suite: Suite;
  /** With forward slashes. For a virtual test it names no file. */
  readonly pathInSuite: string;
  /** The file or folder of the suite in which the test is found, if its format has named it so that `pathInSuite` does not lead there. */
  readonly foundIn?: string;
  /** The file that holds the test. */
  readonly sourcePath: string;
  /** Set on a part of a test: only these RUN lines run, after those that prepare for them. `name` ends in them, as in ":3,7". */
  readonly lines?: readonly number[];
  /** The folder to run in: the twin, under the exec root, of the folder where the test was found. */
  readonly execDirectory: string;
  readonly config: ResolvedConfig;
  /** What the format attached when it found the test. */
  readonly data: Data;
}

export type Awaitable<T> = T | Promise<T>;

/** How tests are found and run. */
export type Format<Data = unknown> = FormatBase<Data> & (RunsOneTest<Data> | RunsBatches<Data>);

interface FormatBase<Data> {
  readonly name: string;
  /** What the format was made with, for tools that show or read a config. */
  readonly options?: object;
  /** The format honours `settings.noExecute` itself, for example to show what it would run. */
  readonly handlesNoExecute?: boolean;
  /** The format decides itself whether to try a failing test again, so core never does. */
  readonly handlesRetries?: boolean;
  /**
   * The tests of one folder; the walk into sub-folders is core's. Without it, each of `directory.files` is a test.
   * An exception becomes one UNRESOLVED test named after the folder.
   */
  discover?(directory: TestDirectory): Awaitable<Iterable<TestSpec<Data>>>;
  /** The tests of one file that the user has named, for a format that can find those without `discover`ing the folder. */
  discoverFile?(directory: TestDirectory, file: NamedFile): Awaitable<Iterable<TestSpec<Data>>>;
  /** The features that a test mentions, for --show-used-features. */
  usedFeatures?(test: Test<Data>): Iterable<string>;
  /** The files beside its own that say what a test expects, so that `merge` can tell when one was edited. */
  expectedFiles?(test: Test<Data>): Iterable<string>;
}

interface RunsOneTest<Data> {
  /** An exception makes the test UNRESOLVED. See `runsAhead` for the fastest way to run many quick tests. */
  run(test: Test<Data>, context: RunContext): Awaitable<Outcome>;
}

interface RunsBatches<Data> {
  /** Groups the selected tests, which come in running order and share a config. Each must be in exactly one batch. */
  batch(tests: readonly Test<Data>[], settings: RunSettings): (readonly Test<Data>[])[];
  /**
   * Reports the tests that it has verdicts for. Core calls it again with the rest, so after a crash it is enough to
   * report the test that crashed. A call that reports nothing costs the current test, as UNRESOLVED.
   */
  runBatch(tests: readonly Test<Data>[], context: BatchContext<Data>): Promise<void>;
}

export interface TestDirectory {
  readonly suite: Suite;
  readonly config: ResolvedConfig;
  /** With forward slashes; "" for the suite's root. */
  readonly pathInSuite: string;
  readonly sourcePath: string;
  readonly execPath: string;
  /** The names of the files here that have one of the config's suffixes and are neither hidden nor excluded. */
  readonly files: readonly string[];
  readonly settings: RunSettings;
}

export interface NamedFile {
  readonly name: string;
  /** It is to be a test whatever the config's suffixes and excludes say. */
  readonly mustRun: boolean;
}

export interface TestSpec<Data = unknown> {
  /** Relative to the folder, with forward slashes: "file.test", or "file.py/Class.method" for a virtual test. */
  readonly path: string;
  /** The file that holds the test, if it is not `path`. Absolute, or relative to the folder. */
  readonly file?: string;
  /** The test's whole name, if it is not made from `path`. `path` is then the file that leads to the test, or ".". */
  readonly name?: string;
  /** The test's config, if it is not the folder's. */
  readonly config?: ResolvedConfig;
  readonly data?: Data;
}

export interface RunContext {
  readonly settings: RunSettings;
  /** Aborts on a timeout and at an early end of the run. Return soon after, with the output so far. */
  readonly signal: AbortSignal;
  /** The test's place in the schedule. Work that is given it waits for the test's slot, and keeps to its clock. */
  readonly turn: Turn;
  /** Restarts the clock. In a batch it makes `test` the current one, whose timeout counts; at first that is the first. */
  begin(test: Test): void;
  /** Gives the current test a time limit of its own, which only --timeout=0 overrides. 0 is no limit. */
  setTimeLimit(seconds: number): void;
  /** Waits until the test has its slot. Only a `run` that is marked with `runsAhead` is ever called without one. */
  takeTurn(): Promise<void>;
  /** Does work that is not the test's own, such as cleaning up. Its time does not count, and core waits for it. */
  whileClockStops<T>(work: () => Promise<T>): Promise<T>;
  /** The config's environment, and what the run adds for this test. */
  environment(test: Test): Record<string, string>;
  /**
   * The test's own path for temporary files: `%t` is this and ".tmp". Its folder exists, and what an earlier run
   * left under `%t` is gone.
   */
  tempBase(test: Test): string;
  /** Removes what is under the test's `%t` now, and under `isolate` all its other files, so that it can run again from nothing. */
  removeTemps(test: Test): void;
  /** Whether the test is meant to fail, given whether it says so itself: --xfail and --xfail-not come first. */
  isExpectedToFail(test: Test, expectsFailure: boolean): boolean;
  /** Whether --exclude-xfail leaves the test out, given whether the test itself says that it fails. */
  isExcludedAsXfail(test: Test, expectsFailure: boolean): boolean;
}

export interface BatchContext<Data = unknown> extends RunContext {
  /** Gives a verdict. Once `signal` has aborted, only the output of the current test is kept, not its code. */
  report(test: Test<Data>, outcome: Outcome): void;
}
