import type { Execution } from "./execution.ts";

/** Tests that were handed over together and are not done by then were not all quick, so the rest go to other slots. */
const CANCEL_AFTER_MS = 250;

export interface Pace {
  readonly count: number;
  readonly elapsedMs: number;
}

/**
 * The tests that one slot runs one after another. Their work goes to its executor at once, so that a worker finds the
 * next waiting, and their results are reported in order.
 */
export class Chunk {
  /** The one that holds the slot. */
  current: Execution;
  #cancelUnstarted: (() => void) | undefined;
  #isStopped = false;

  constructor(
    private readonly executions: Execution[],
    private readonly slot: number,
    private readonly putBack: (returned: readonly Execution[]) => void,
  ) {
    this.current = executions[0]!;
  }

  async run(): Promise<Pace> {
    const { executions, slot } = this;
    const cancelTimer = this.#handOver();
    let count = 0;
    let elapsedMs = 0;
    for (; count < executions.length; count++) {
      // A batch is called again for the tests that it has given no verdict for.
      for (let next = executions[count]; next; next = next.remainder()) {
        if (this.#isStopped && !next.hasStarted) {
          next.skip(slot);
          break;
        }
        if (this.#replace(next)) break;
        this.current = executions[count] = next;
        next.enter(slot);
        if (!next.hasReturned) await next.whenReturned();
        if (this.#replace(next)) break;
        next.conclude();
        elapsedMs += next.clock.elapsedMs();
      }
    }
    clearTimeout(cancelTimer);
    return { count, elapsedMs };
  }

  stop(hurry: boolean): void {
    this.#isStopped = true;
    this.#cancelUnstarted?.();
    for (const execution of this.executions) execution.stop(hurry);
  }

  /** The main thread hears nothing while tests pass, so it asks before any of them can be over its time limit. */
  #handOver(): NodeJS.Timeout | undefined {
    const tasks = [];
    let cancelAfterMs = CANCEL_AFTER_MS;
    for (const execution of this.executions) {
      if (!execution.task) continue;
      tasks.push(execution.task);
      execution.onReturned = this.#cutFrom;
      cancelAfterMs = Math.min(cancelAfterMs, execution.clock.limitSeconds * 1000 || Infinity);
    }
    this.#cancelUnstarted = tasks[0]?.executor.start(tasks).cancelUnstarted;
    return tasks.length > 1 ? setTimeout(this.#cancelUnstarted!, cancelAfterMs) : undefined;
  }

  /** The replacement waits for a slot, since the worker may by now be running a later test in this one. */
  #replace(execution: Execution): boolean {
    const replacement = execution.replacement();
    if (replacement) this.putBack([replacement]);
    return replacement !== undefined;
  }

  readonly #cutFrom = (execution: Execution): void => {
    const index = this.executions.indexOf(execution);
    if (index >= 0) this.putBack(this.executions.splice(index));
  };
}
