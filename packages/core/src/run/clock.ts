/** setTimeout fires at once beyond this. */
export const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** The time that one test has run, on the clock of `performance.now()`. It stands still while the test waits in a queue. */
export class Clock {
  /** Undefined until it first runs. */
  startedAtMs: number | undefined;
  #runningSinceMs: number | undefined;
  #earlierMs = 0;
  #timer: NodeJS.Timeout | undefined;

  /** A limit of 0 is none. */
  constructor(
    readonly limitSeconds: number,
    private readonly onLimit: () => void,
  ) {}

  run(fromMs: number): void {
    this.startedAtMs ??= fromMs;
    this.#runningSinceMs = fromMs;
    const limitMs = this.limitSeconds * 1000;
    if (limitMs > 0 && limitMs <= LONGEST_TIMER_MS)
      this.#timer = setTimeout(this.onLimit, Math.max(0, limitMs - this.elapsedMs()));
  }

  pause(atMs: number = performance.now()): void {
    this.#earlierMs = this.elapsedMs(atMs);
    this.#runningSinceMs = undefined;
    clearTimeout(this.#timer);
  }

  elapsedMs(atMs: number = performance.now()): number {
    return this.#earlierMs + Math.max(0, atMs - (this.#runningSinceMs ?? atMs));
  }
}
