import { addTo } from "@tslit/base";
import pLimit from "p-limit";
import type { ExecutionHost } from "./execution.ts";
import type { QueueEntry } from "./queue-entries.ts";
import { GroupQueue } from "./group-queue.ts";
import { Chunk } from "./chunk.ts";

export interface Limits {
  readonly workers: number;
  readonly parallelismGroups: Readonly<Record<string, number>>;
}

/**
 * Decides which tests may start. The entries of each parallelism group wait in a queue of their own. A queue asks its group
 * and then the run for a slot, so an entry that waits for its group holds none. The queue with the earliest entry asks first.
 */
export class Scheduler {
  /** By slot. A Set's discarded tables would keep every past member alive until the next full collection. */
  readonly running: (Chunk | undefined)[] = [];
  readonly #queues: readonly GroupQueue[];
  readonly #workers: number;
  /** The queues that have asked for a slot and not yet been given one. */
  readonly #asking = new Set<GroupQueue>();
  readonly #errors: unknown[] = [];
  #isStopped = false;
  #wake: (() => void) | undefined;

  constructor(entries: readonly QueueEntry[], limits: Limits, host: ExecutionHost) {
    this.#workers = limits.workers;
    this.#queues = queuesOf(entries, limits, host);
  }

  async run(): Promise<void> {
    const slots = pLimit(this.#workers);
    let unfinished = 0;
    for (;;) {
      const queue = this.#nextQueue();
      if (queue) {
        this.#asking.add(queue);
        unfinished++;
        void queue.group(() => slots(() => this.#serve(queue))).then(() => (unfinished--, this.#wake?.()));
      } else if (unfinished === 0) break;
      else await new Promise<void>((resolve) => (this.#wake = resolve));
    }
    if (this.#errors.length > 0) throw this.#errors[0];
  }

  /** Starts nothing more, and tells what is running to end. `hurry` does not wait for it. */
  stop(hurry: boolean): void {
    this.#isStopped = true;
    for (const chunk of this.running) chunk?.stop(hurry);
  }

  /** Only one queue at a time waits for a slot alone, so that one whose group has just come free is soon served. */
  #nextQueue(): GroupQueue | undefined {
    if (this.#isStopped) return undefined;
    let next: GroupQueue | undefined;
    for (const queue of this.#queues) {
      if (!this.#asking.has(queue)) next = queue.nextPlace < (next?.nextPlace ?? Infinity) ? queue : next;
      else if (queue.group.pendingCount === 0) return undefined;
    }
    return next;
  }

  async #serve(queue: GroupQueue): Promise<void> {
    this.#asking.delete(queue);
    if (this.#isStopped) return;
    const free = this.running.indexOf(undefined);
    const slot = free < 0 ? this.running.length : free;
    try {
      const chunk = new Chunk(queue.take(), slot, (returned) => {
        queue.putBack(returned);
        this.#wake?.();
      });
      this.running[slot] = chunk;
      const ended = chunk.run();
      queue.admitAhead();
      this.#wake?.();
      queue.learn(await ended);
    } catch (error) {
      this.#errors.push(error);
      this.stop(false);
    }
    this.running[slot] = undefined;
  }
}

/** A group that is no smaller than the run holds nothing back, so its entries stay in the common queue and in order. */
function queuesOf(
  entries: readonly QueueEntry[],
  { workers, parallelismGroups }: Limits,
  host: ExecutionHost,
): GroupQueue[] {
  const sizes = new Map(Object.entries(parallelismGroups).filter(([, size]) => size < workers));
  const byGroup = new Map<string | undefined, QueueEntry[]>();
  for (const entry of entries) {
    const group = entry.group !== undefined && sizes.has(entry.group) ? entry.group : undefined;
    addTo(byGroup, group, entry);
  }
  return Array.from(byGroup, ([group, members]) => {
    const size = group === undefined ? undefined : sizes.get(group);
    return new GroupQueue(members, pLimit(size ?? Infinity), size ?? workers, host);
  });
}
