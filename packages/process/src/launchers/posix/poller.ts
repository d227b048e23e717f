import type { Libc } from "./libc.ts";

export const READABLE = 0x1;
export const WRITABLE = 0x4;
export const HUNG_UP = 0x10;

/** The longest that the thread stays in the kernel, where it runs no timers and cannot be ended. */
const MAX_BLOCK_MS = 25;

interface Waiter {
  /** -1 waits for nothing but the next turn. */
  readonly descriptor: number;
  readonly events: number;
  readonly maxBlockMs: number;
  readonly wake: (events: number) => void;
}

/** An event loop on poll(2), which costs far less for each pipe than one of Node's streams. */
export class Poller {
  private waiters: Waiter[] = [];
  private isScheduled = false;
  /** Each `struct pollfd` is two numbers: the descriptor, then the events asked for (low half) and given (high half). */
  private records = new Int32Array(16);

  constructor(private readonly libc: Libc) {}

  /** Gives the events that came, or 0 if the wait was cancelled. */
  wait(descriptor: number, events: number, maxBlockMs = MAX_BLOCK_MS): Promise<number> {
    this.schedule();
    return new Promise((wake) => this.waiters.push({ descriptor, events, maxBlockMs, wake }));
  }

  /** Waits for any event, or for that long. */
  pause(maxMs: number): Promise<number> {
    return this.wait(-1, 0, Math.min(maxMs, MAX_BLOCK_MS));
  }

  /** The events that are there now, or come within that time. Nothing else runs meanwhile. */
  check(descriptor: number, events: number, blockMs = 0): number {
    const { records } = this;
    records[0] = descriptor;
    records[1] = events;
    while (this.libc.poll(records, 1, blockMs) < 0);
    return records[1] >>> 16;
  }

  cancel(descriptor: number): void {
    const index = this.waiters.findIndex((waiter) => waiter.descriptor === descriptor);
    if (index >= 0) this.waiters.splice(index, 1)[0]!.wake(0);
  }

  /** An immediate runs after all promise callbacks, which is when every command is waiting for something. */
  private schedule(): void {
    if (!this.isScheduled) setImmediate(this.turn);
    this.isScheduled = true;
  }

  private readonly turn = (): void => {
    this.isScheduled = false;
    const { waiters } = this;
    if (waiters.length === 0) return;
    if (this.records.length < 2 * waiters.length) this.records = new Int32Array(4 * waiters.length);
    const { records } = this;
    let timeoutMs = MAX_BLOCK_MS;
    waiters.forEach(({ descriptor, events, maxBlockMs }, index) => {
      records[2 * index] = descriptor;
      records[2 * index + 1] = events;
      timeoutMs = Math.min(timeoutMs, maxBlockMs);
    });
    this.libc.poll(records, waiters.length, timeoutMs);
    this.waiters = waiters.filter(({ descriptor, wake }, index) => {
      const events = records[2 * index + 1]! >>> 16;
      if (events === 0 && descriptor >= 0) return true;
      wake(events);
      return false;
    });
    if (this.waiters.length > 0) this.schedule();
  };
}
