import os from "node:os";
import path from "node:path";
import type { Config, RunSettings, Shard } from "@tslit/core";
import { formatFlags, type FormatOptions } from "@tslit/formats";
import { readResultFile, type ResultFile } from "@tslit/reports";
import { bazelTestVariables } from "../ci/bazel-variables.ts";

export const DEFAULT_SLOW_SECONDS = 30;

/** What to run and how. Each field is the command-line option of the same name; times are in seconds. */
export interface RunOptions extends FormatOptions {
  /** Folders, files, glob patterns, tests' names and `FILE:LINE`. With none, the current folder is searched. */
  readonly paths?: readonly string[];
  /** Where relative paths start. Defaults to the process's. */
  readonly cwd?: string;
  /** What the tests' environment is drawn from. Defaults to the process's. */
  readonly env?: Readonly<Record<string, string | undefined>>;

  readonly configPrefix?: string;
  readonly params?: Readonly<Record<string, string>>;
  readonly path?: readonly string[];
  readonly passEnv?: readonly string[];
  readonly litPackage?: string;
  readonly builtinTools?: Config["builtinTools"];
  readonly noIndirectlyRunCheck?: boolean;
  readonly debug?: boolean;
  /** Moves every suite's exec root under this folder, for sources that are read-only. */
  readonly scratchRoot?: string;

  readonly filter?: readonly (string | RegExp)[];
  readonly filterOut?: readonly (string | RegExp)[];
  readonly filterFailed?: boolean;
  readonly rerun?: string;
  readonly quarantine?: string;
  readonly xfail?: readonly string[];
  readonly xfailNot?: readonly string[];
  readonly unsupported?: readonly string[];
  readonly unsupportedNot?: readonly string[];
  readonly excludeXfail?: boolean;
  readonly maxTests?: number;
  readonly allowEmptyRuns?: boolean;
  readonly order?: "smart" | "lexical" | "random";
  readonly seed?: number;
  readonly shard?: Shard;
  readonly shardTimings?: string;

  readonly workers?: number;
  readonly timeout?: number;
  readonly maxTime?: number;
  readonly maxFailures?: number;
  readonly maxRetriesPerTest?: number;
  readonly rerunFailedSerially?: string | RegExp;
  readonly repeat?: number;
  readonly slowAfter?: number;
  readonly noExecute?: boolean;
  readonly keepStaleTemps?: boolean;
  readonly skipTestTimeRecording?: boolean;
  readonly ignoreFail?: boolean;
  readonly failFlaky?: boolean;
  readonly strict?: boolean;
  readonly noLint?: boolean;
  readonly runId?: string;
  readonly updateTests?: boolean;
}

/** The options with the defaults filled in. */
export interface ResolvedOptions extends RunOptions {
  /** Only the command line has it, since a debugger needs the terminal. */
  readonly debugger?: string;
  readonly paths: readonly string[];
  readonly cwd: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly configPrefix: string;
  readonly path: readonly string[];
  readonly order: NonNullable<RunOptions["order"]>;
  readonly repeat: number;
  readonly slowAfter: number;
  /** What `rerun` holds. */
  readonly earlierRun?: ResultFile;
  readonly settings: RunSettings;
}

export function resolveOptions(options: RunOptions, { recordPrograms = false } = {}): ResolvedOptions {
  const cwd = path.resolve(options.cwd ?? ".");
  const { env = process.env, paths = [], rerun } = options;
  return {
    ...options,
    paths,
    cwd,
    env,
    earlierRun: rerun === undefined ? undefined : { file: rerun, run: readResultFile(path.resolve(cwd, rerun)) },
    passEnv: [...bazelTestVariables(env), ...(options.passEnv ?? [])],
    configPrefix: options.configPrefix ?? "lit",
    path: (options.path ?? []).map((folder) => path.resolve(cwd, folder)),
    scratchRoot: options.scratchRoot ? path.resolve(cwd, options.scratchRoot) : undefined,
    order: options.order ?? (options.seed === undefined ? "smart" : "random"),
    repeat: options.repeat ?? 1,
    slowAfter: options.slowAfter ?? DEFAULT_SLOW_SECONDS,
    settings: {
      workers: options.workers ?? os.availableParallelism(),
      params: options.params ?? {},
      noExecute: options.noExecute ?? false,
      maxRetries: options.maxRetriesPerTest ?? 0,
      secretVariables: options.passEnv ?? [],
      ...formatFlags(options, recordPrograms),
    },
  };
}
