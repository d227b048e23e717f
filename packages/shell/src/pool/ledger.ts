const FLAGS = { stopping: 0, launching: 1, closed: 2, loading: 3 } as const;
const FLAG_COUNT = 4;
const SET_SIZE = 2048;
const LEDGER_BYTES = (FLAG_COUNT + 3 * SET_SIZE) * Int32Array.BYTES_PER_ELEMENT;
const LAUNCH_WAIT_MS = 2000;
const LOAD_WAIT_MS = 30_000;

/**
 * What a worker holds, in memory that it shares with the main thread. So the main thread can end a job's processes
 * and clean up even when the worker is stuck or dead.
 */
export class Ledger {
  /** The process groups that may still have members. */
  readonly groups: SharedSet;
  /** The children that nobody else would wait for. */
  readonly children: SharedSet;
  readonly descriptors: SharedSet;
  private readonly flags: Int32Array;

  constructor(readonly memory = new SharedArrayBuffer(LEDGER_BYTES)) {
    const numbers = new Int32Array(memory);
    const set = (index: number): SharedSet => new SharedSet(numbers.subarray(FLAG_COUNT + index * SET_SIZE));
    this.flags = numbers.subarray(0, FLAG_COUNT);
    this.groups = set(0);
    this.children = set(1);
    this.descriptors = set(2);
  }

  beginJob(): void {
    Atomics.store(this.flags, FLAGS.stopping, 0);
  }

  get isStopping(): boolean {
    return Atomics.load(this.flags, FLAGS.stopping) === 1;
  }

  /** Once this returns, `groups` is complete: a launch that was under way is in it, and no other will start. */
  stop(): void {
    Atomics.store(this.flags, FLAGS.stopping, 1);
    Atomics.wait(this.flags, FLAGS.launching, 1, LAUNCH_WAIT_MS);
  }

  /** Calls `launch` and records the new group, unless the job is being stopped. */
  admit<Launched extends { readonly pid?: number }>(launch: () => Launched): Launched | undefined {
    Atomics.store(this.flags, FLAGS.launching, 1);
    try {
      if (this.isStopping) return undefined;
      const launched = launch();
      if (launched.pid !== undefined) this.groups.add(launched.pid);
      return launched;
    } finally {
      Atomics.store(this.flags, FLAGS.launching, 0);
      Atomics.notify(this.flags, FLAGS.launching);
    }
  }

  /** Once this returns, the thread may be ended: it is not inside `loadAddon`, and will not enter it. */
  close(): void {
    Atomics.store(this.flags, FLAGS.closed, 1);
    Atomics.wait(this.flags, FLAGS.loading, 1, LOAD_WAIT_MS);
  }

  /** A native addon aborts the whole process if its thread is ended while it loads. Never settles after `close`. */
  async loadAddon<Loaded>(load: () => Promise<Loaded>): Promise<Loaded> {
    Atomics.store(this.flags, FLAGS.loading, 1);
    try {
      if (Atomics.load(this.flags, FLAGS.closed) === 0) return await load();
    } finally {
      Atomics.store(this.flags, FLAGS.loading, 0);
      Atomics.notify(this.flags, FLAGS.loading);
    }
    return new Promise(() => {});
  }
}

/** Positive numbers, written by one thread. A member never moves, so another thread that reads them misses none. */
class SharedSet {
  private readonly slots: Int32Array;

  constructor(memory: Int32Array) {
    this.slots = memory.subarray(0, SET_SIZE);
  }

  add(member: number): void {
    this.replace(0, member);
  }

  delete(member: number): void {
    this.replace(member, 0);
  }

  members(): number[] {
    return [...this.slots.filter((member) => member !== 0)];
  }

  private replace(old: number, value: number): void {
    const index = this.slots.indexOf(old);
    if (index >= 0) Atomics.store(this.slots, index, value);
  }
}
