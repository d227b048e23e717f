/** setTimeout fires at once beyond this. */
export const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Kept, because a worker may tell only later of a test that ran across one. */
const suspensions: { readonly fromMs: number; readonly toMs: number }[] = [];

/** The time that `suspend` takes counts on no clock. */
export function whileSuspended(suspend: () => void): void {
  const fromMs = performance.now();
  suspend();
  suspensions.push({ fromMs, toMs: performance.now() });
}

/** The time that something has run, by `performance.now()`. A test's clock stands still while the test waits for tslit. */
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

  run(fromMs: number = performance.now()): void {
    if (this.#runningSinceMs !== undefined) return;
    this.startedAtMs ??= fromMs;
    this.#runningSinceMs = fromMs;
    if (this.limitSeconds > 0) this.#setTimer();
  }

  setLimit(seconds: number): void {
    const wasRunning = this.#runningSinceMs !== undefined;
    this.pause();
    this.limitSeconds = seconds;
    if (wasRunning) this.run();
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
    return this.#earlierMs + activeMs(this.#runningSinceMs, atMs ?? performance.now());
  }

  /** If this thread was busy, word that the test ended in time may be waiting. It arrives before an immediate runs. */
  #setTimer(): void {
    const leftMs = (): number => Math.max(0, this.limitSeconds * 1000 - this.elapsedMs());
    const check = (): void => {
      if (this.#timer !== timer) return;
      if (leftMs() > 0) this.#setTimer();
      else this.onLimit();
    };
    const timer = setTimeout(() => setImmediate(check), Math.min(leftMs(), LONGEST_TIMER_MS));
    this.#timer = timer;
  }
}

function activeMs(fromMs: number, toMs: number): number {
  let totalMs = toMs - fromMs;
  for (const gap of suspensions) totalMs -= Math.max(0, Math.min(toMs, gap.toMs) - Math.max(fromMs, gap.fromMs));
  return Math.max(0, totalMs);
}

/** It is that of `AbortSignal.timeout`, so that a format can tell a timeout from the end of the run. */
export function timeoutReason(): DOMException {
  return new DOMException("The test ran out of time", "TimeoutError");
}

export function hasTimedOut({ reason }: AbortSignal): boolean {
  return (reason as Error | undefined)?.name === "TimeoutError";
}
