import type { Subject } from "./subject.ts";

type Mode = "shared" | "alone";

interface Request {
  readonly mode: Mode;
  readonly start: () => void;
}

/**
 * Tests run side by side, but one that is being updated runs alone. Any program may read any file, so nothing less
 * keeps an unconfirmed edit out of another test's verdict. Requests are granted in order.
 */
export class ReadWriteLock {
  readonly #waiting = new Set<Request>();
  readonly #running = new Set<Request>();

  /** Undefined if the test was stopped while it waited. Waiting does not count towards its time limit. */
  async take<Result>(mode: Mode, subject: Subject, work: () => Promise<Result>): Promise<Result | undefined> {
    const { signal } = subject.context;
    if (signal.aborted) return undefined;
    let start!: () => void;
    const started = new Promise<void>((resolve) => (start = resolve));
    const request = { mode, start };
    // A format may never return, so a stopped test gives up the lock at once.
    const leave = (): void => this.#leave(request);
    signal.addEventListener("abort", leave);
    try {
      this.#waiting.add(request);
      this.#admit();
      if (this.#waiting.has(request)) await subject.context.whileClockStops(() => started);
      return signal.aborted ? undefined : await work();
    } finally {
      signal.removeEventListener("abort", leave);
      leave();
    }
  }

  #leave(request: Request): void {
    this.#waiting.delete(request);
    this.#running.delete(request);
    request.start();
    this.#admit();
  }

  #admit(): void {
    for (const request of this.#waiting) {
      const [other] = this.#running;
      if (other && (request.mode === "alone" || other.mode === "alone")) return;
      this.#waiting.delete(request);
      this.#running.add(request);
      request.start();
    }
  }
}
