/** setTimeout fires at once beyond this. */
export const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** The time that one test has run, on the clock of `performance.now()`. It stands still while the test waits for tslit. */
export class Clock {
  /** Undefined until it first runs. */
  startedAtMs: number | undefined;
  #runningSinceMs: number | undefined;
  #earlierMs = 0;
  #timer: NodeJS.Timeout | undefined;

  /** A limit of 0 is none. */
  constructor(
    public limitSeconds: number,
    private readonly onLimit: () => void,
  ) {}

  run(fromMs: number): void {
    if (this.#runningSinceMs !== undefined) return;
    this.startedAtMs ??= fromMs;
    this.#runningSinceMs = fromMs;
    const limitMs = this.limitSeconds * 1000;
    if (limitMs > 0 && limitMs <= LONGEST_TIMER_MS) this.#setTimer(Math.max(0, limitMs - this.elapsedMs()));
  }

  setLimit(seconds: number): void {
    const wasRunning = this.#runningSinceMs !== undefined;
    this.pause();
    this.limitSeconds = seconds;
    if (wasRunning) this.run(performance.now());
  }

  pause(atMs: number = performance.now()): void {
    if (this.#runningSinceMs === undefined) return;
    this.#earlierMs = this.elapsedMs(atMs);
    this.#runningSinceMs = undefined;
    if (this.#timer) clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  elapsedMs(atMs?: number): number {
    if (this.#runningSinceMs === undefined) return this.#earlierMs;
    return this.#earlierMs + Math.max(0, (atMs ?? performance.now()) - this.#runningSinceMs);
  }

  /** If this thread was busy, word that the test ended in time may be waiting. It arrives before an immediate runs. */
  #setTimer(delayMs: number): void {
    const timer = setTimeout(() => setImmediate(() => this.#timer === timer && this.onLimit()), delayMs);
    this.#timer = timer;
  }
}
