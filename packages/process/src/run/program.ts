import type { Turn } from "@tslit/base";
import type { WarmLaunch, WarmPlan } from "../warm/plan.ts";
import type { Environment } from "../programs/launch.ts";

/** One program, launched with no shell, in a process group of its own. */
export interface Program {
  readonly argv: readonly string[];
  readonly cwd: string;
  readonly env: Environment;
  readonly stdin?: string;
  /** Sends stderr down the same pipe as stdout, which keeps their order. */
  readonly mergeStderr?: boolean;
  /**
   * How much of each stream to keep, as a head and a tail. The default suits a log, not data. With a limit given, the
   * result also waits for what the program's children write to stdout after it has exited.
   */
  readonly outputLimitBytes?: number;
  /** @internal Lets it launch warm. */
  readonly warm?: WarmPlan;
}

export interface ProgramControl {
  readonly signal?: AbortSignal;
  /** A test's turn, which makes the program wait for that test's slot. */
  readonly turn?: Turn;
  /** Gets all of stdout as it comes, whatever the limit, before the result settles. */
  readonly onStdout?: (text: string) => void;
}

export interface ProgramResult {
  readonly ending: ProgramEnding;
  readonly stdout: string;
  readonly stderr: string;
  readonly notes: readonly string[];
  /** @internal With `warm`, if that names the program. */
  readonly warmLaunches?: readonly WarmLaunch[];
  /** @internal With `warm`: its output speaks of a program that could not be written because it is running. */
  readonly metBusyProgram?: boolean;
}

export type ProgramEnding =
  | { readonly kind: "exited"; readonly exitCode: number }
  | { readonly kind: "signalled"; readonly signal: string; readonly signalNumber: number }
  | { readonly kind: "not-started"; readonly message: string }
  /** The caller's signal ended it. */
  | { readonly kind: "stopped" }
  | { readonly kind: "worker-died"; readonly message: string };
