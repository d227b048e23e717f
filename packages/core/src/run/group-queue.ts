import type { LimitFunction } from "p-limit";
import { Execution, type ExecutionHost } from "./execution.ts";
import type { QueueEntry } from "./queue-entries.ts";
import type { Pace } from "./chunk.ts";

/** About how much work a slot takes at once, when tests are quick. */
const CHUNK_MS = 100;
const MOST_IN_CHUNK = 64;

/** The entries of one parallelism group, or of none, in running order. Those at the front are admitted before their turn. */
export class GroupQueue {
  readonly #admitted: Execution[] = [];
  #nextEntry = 0;
  /** How many tests a slot takes at once. Until some have run, they count as slow. */
  #share = 1;

  constructor(
    private readonly entries: readonly QueueEntry[],
    readonly group: LimitFunction,
    /** How many slots it can have at once. */
    private readonly width: number,
    private readonly host: ExecutionHost,
  ) {}

  /** Where its next entry stands in the whole run. Infinity if it has none. */
  get nextPlace(): number {
    return this.entries[this.#nextEntry - this.#admitted.length]?.place ?? Infinity;
  }

  /** The next test, and those behind it that can run in the same worker with no word from the main thread. */
  take(): Execution[] {
    this.#admit(1);
    const admitted = this.#admitted;
    const left = admitted.length + this.entries.length - this.#nextEntry;
    // The shares shrink as the queue does, so that the slots end together.
    const most = Math.min(this.#share, admitted.length, this.width === 1 ? left : left / (2 * this.width));
    let executor = admitted[0]!.task?.executor;
    let count = 1;
    for (; admitted[0]!.canShareSlot && count + 1 <= most && admitted[count]!.canShareSlot; count++) {
      const next = admitted[count]!.task?.executor;
      if (next && next !== (executor ??= next)) break;
    }
    return admitted.splice(0, count);
  }

  putBack(executions: readonly Execution[]): void {
    this.#admitted.unshift(...executions);
  }

  /** Readies enough for the next chunk to be twice as long, for each of two slots that come free together. */
  admitAhead(): void {
    this.#admit(Math.min(2 * this.#share, MOST_IN_CHUNK) * Math.min(this.width, 2));
  }

  /** A chunk that ends early has handed over work for nothing, so the share grows only as far as chunks get. */
  learn({ count, elapsedMs }: Pace): void {
    const fitting = Math.floor((CHUNK_MS * count) / elapsedMs) || 1;
    this.#share = Math.min(MOST_IN_CHUNK, fitting, Math.max(2 * count, this.#share >> 1));
  }

  #admit(count: number): void {
    while (this.#admitted.length < count && this.#nextEntry < this.entries.length) {
      const execution = new Execution(this.entries[this.#nextEntry++]!.tests, this.host);
      this.#admitted.push(execution);
      execution.admit();
    }
  }
}
