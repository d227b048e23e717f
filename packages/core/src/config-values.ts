/** The fields of a config that hold plain values. `Config` adds those that refer to formats, tests and other configs. */
export interface ConfigValues {
  /** The first part of each test's name. Defaults to the name of the suite's folder. */
  name: string;
  /** The file endings that mark a test, such as ".test". */
  suffixes: string[];
  /** Names of files and folders to pass over. */
  excludes: string[];
  /** Where the tests are. Defaults to the folder of the suite's config. */
  testSourceRoot: string | undefined;
  /** Where the tests run and write. Defaults to the folder of the suite's config. */
  testExecRoot: string | undefined;
  environment: Record<string, string>;
  /** Applied to each command, in order, before the built-in ones. */
  substitutions: Substitution[];
  availableFeatures: Set<string>;
  /** If not empty, run only the tests that need one of these features. */
  limitToFeatures: Set<string>;
  /** Every feature that a test may name, for lint. */
  knownFeatures: Set<string> | undefined;
  unsupported: boolean;
  /** A pipeline fails when any of its commands does, not just the last. */
  pipefail: boolean;
  /** Tests here run only when they are named. */
  standaloneTests: boolean;
  /** Apply the substitutions up to this many times, until nothing changes. */
  recursiveExpansionLimit: number | undefined;
  testRetryAttempts: number | undefined;
  /** Seconds for each test; 0 for no limit. --timeout overrides it. */
  timeout: number;
  /** Makes each substring of it true in XFAIL and UNSUPPORTED. */
  targetTriple: string | undefined;
  /** Whether FileCheck, not, count and split-file are built in: never, by their bare names, or by absolute paths too. */
  builtinTools: "never" | "auto" | "always";
  /** Commands to call in process: each name, and the module whose default export is a `Command`. */
  commands: Record<string, string>;
  /** The programs to launch warm: their names, or "auto" for all that gain. --warm overrides it. */
  warm: string[];
  /** Whether a finding of lint fails its test. Undefined means yes, unless the suite is lit's. */
  lint: boolean | undefined;
  /** Starts each test in an empty folder of its own, with its own HOME, outside the project. */
  isolate: boolean;
  /** Runs once, before the first of the config's tests. */
  setup: Setup | undefined;
  /** The config's own values, for other configs to read. */
  data: Record<string, unknown>;
}

/** It may set variables for the tests in `environment`, and return a tear-down, which runs however the run ends. */
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- a function with no `return` must fit
export type Setup = (context: SetupContext) => void | TearDown | Promise<void | TearDown>;
export type TearDown = () => void | Promise<void>;

export interface SetupContext {
  readonly environment: Record<string, string>;
  /** Aborts when the run is stopped. */
  readonly signal: AbortSignal;
}

/** A string pattern and its replacement are both literal. A RegExp replaces every match, as `String.replace` does. */
export type Substitution =
  | readonly [pattern: string, replacement: string]
  | readonly [pattern: SubstitutionRegExp, replacement: string | ((match: string, ...groups: string[]) => string)];

export interface SubstitutionRegExp extends RegExp {
  /** The pattern and replacement as a config in another language wrote them, for --show-suites. */
  readonly translatedFrom?: readonly [pattern: string, replacement: string];
}
