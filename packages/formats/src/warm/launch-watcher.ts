import type { History, ProgramLaunches, RunContext, RunSettings, RunWrapper, Test } from "@tslit/core";
import type { WarmPlan } from "@tslit/process";
import type { ScriptResult } from "@tslit/shell";

export type TaskLaunches = Pick<ScriptResult, "warmLaunches" | "frequentLaunches" | "metBusyProgram">;

/** Follows the programs that the scripts of one run launch. */
export interface LaunchWatcher {
  /** Goes innermost around each test. */
  readonly wrapper?: RunWrapper;
  /** Undefined if the test is to launch everything cold. */
  planFor(context: RunContext): WarmPlan | undefined;
  record(context: RunContext, result: TaskLaunches): void;
  /** Ends all servers. */
  close(): void;
  /** After a run that took this long. Gives what the summary says of warm launches. */
  conclude(elapsedSeconds: number): Promise<readonly ProgramLaunches[] | undefined>;
}

/** The options of the run that matter here. */
export interface WatchOptions {
  readonly warm?: readonly string[];
  readonly repeat: number;
  readonly timeout?: number;
  readonly updateTests?: boolean;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly settings: RunSettings;
}

export interface WatchedRun {
  readonly tests: readonly Test[];
  readonly history: History;
  readonly options: WatchOptions;
  readonly diagnose: (level: "note" | "warning", message: string) => void;
}
