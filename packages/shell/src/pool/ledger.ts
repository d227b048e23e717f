const FLAGS = { stopping: 0, launching: 1, transcriptBytes: 2 } as const;
const FLAG_COUNT = 4;
const SET_SIZE = 2048;
const TRANSCRIPT_OFFSET = (FLAG_COUNT + 3 * SET_SIZE) * Int32Array.BYTES_PER_ELEMENT;
const TRANSCRIPT_BYTES = 1 << 18;
const LAUNCH_WAIT_MS = 2000;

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
  private readonly transcript: Buffer;

  constructor(readonly memory = new SharedArrayBuffer(TRANSCRIPT_OFFSET + TRANSCRIPT_BYTES)) {
    const numbers = new Int32Array(memory);
    const set = (index: number): SharedSet => new SharedSet(numbers.subarray(FLAG_COUNT + index * SET_SIZE));
    this.flags = numbers.subarray(0, FLAG_COUNT);
    this.groups = set(0);
    this.children = set(1);
    this.descriptors = set(2);
    this.transcript = Buffer.from(memory, TRANSCRIPT_OFFSET);
  }

  beginJob(): void {
    Atomics.store(this.flags, FLAGS.stopping, 0);
    Atomics.store(this.flags, FLAGS.transcriptBytes, 0);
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

  /** Keeps as much as fits, for the case that the worker cannot report. */
  appendTranscript(text: string): void {
    const length = Atomics.load(this.flags, FLAGS.transcriptBytes);
    Atomics.store(this.flags, FLAGS.transcriptBytes, length + this.transcript.write(text, length));
  }

  readTranscript(): string {
    return this.transcript.toString("utf8", 0, Atomics.load(this.flags, FLAGS.transcriptBytes));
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
