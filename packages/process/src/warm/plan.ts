import type { Launch } from "../programs/launch.ts";

/** The name that stands for every program that is found to gain. */
export const AUTO = "auto";

/** Which of a task's programs may launch warm, and what that takes. */
export interface WarmPlan {
  /** From `openWarmRun`. */
  readonly run: number;
  /** The folder of the native parts. */
  readonly native: string;
  /** Programs' names or paths, and `AUTO`. */
  readonly names: readonly string[];
  /** Set if this task is to launch even those cold. */
  readonly coldBecause?: string;
  /** How long a launch may wait for its server to start, before it runs cold. */
  readonly patienceMs: number;
  /** How many tests the run has, which says how much is worth spending on a server. */
  readonly testCount: number;
  /** Milliseconds since 1970. */
  readonly startedAtMs: number;
}

/** One launch of a program that a plan names. */
export interface WarmLaunch {
  readonly program: string;
  /** Why it ran cold, if it did. */
  readonly reason?: string;
}

/** A program that a worker keeps launching. */
export interface FrequentLaunch {
  readonly launch: Launch;
  /** Since that worker last told of it. */
  readonly count: number;
}
