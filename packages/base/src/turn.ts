// What the scheduler and an executor, such as the pool, know of each other. Neither imports the other.
import type { Scratch } from "./scratch.ts";

/** A test's place in the schedule. Times are those of `performance.now()`. */
export interface Turn {
  /** The test has been admitted and has no slot yet, so its work must be enqueued and not started. */
  readonly isAhead: boolean;
  /** What must be made ready just before the enqueued task starts. */
  readonly scratch: Scratch | undefined;
  /** Resolves once the test has a slot to itself. It never does if the run ends first. */
  take(): Promise<void>;
  enqueue(task: Task): void;
  /** The work waits for a worker, which is not the test's time. */
  waits(): void;
  started(atMs: number): void;
  ended(atMs: number): void;
  /** The enqueued task was handed over and will not be run. It may be handed over again. */
  returned(): void;
}

/** Work that is ready before its test's turn. */
export interface Task {
  readonly executor: Executor;
}

export interface Executor {
  /**
   * Runs the tasks one after another, up to the first that does not pass, and returns the rest. It need not tell of
   * their progress until then, or until `cancelUnstarted` is called, which returns all that have not started.
   */
  start(tasks: readonly Task[]): { cancelUnstarted(): void };
}
