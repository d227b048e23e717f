import type { StopReason, TestRun } from "@tslit/core";

/** Lets whoever learns that a run must end (a signal handler, a closed pipe, a key) say so, even before it starts. */
export class StopSwitch {
  /** The first one given. */
  reason: StopReason | undefined;
  /** The user's code threw outside any test, which is an error even if every test has passed. */
  hadException = false;
  onStop: (() => void) | undefined;
  #run: TestRun | undefined;

  /** `hurry` does not wait for the running tests to end. */
  stop(reason: StopReason, hurry = false): void {
    this.reason ??= reason;
    this.#run?.stop(this.reason, hurry);
    this.onStop?.();
  }

  async during<T>(run: TestRun, work: () => Promise<T>): Promise<T> {
    this.#run = run;
    if (this.reason) run.stop(this.reason);
    try {
      return await work();
    } finally {
      this.#run = undefined;
    }
  }
}
