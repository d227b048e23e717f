/** The most jobs that a worker is sent at once. */
export const MAX_RELAY_JOBS = 32;

const CLOSED = 1 << 30;
/** For each finished job: where its transcript ends, and how long it took. */
const FIELDS = 2;
const TEXT_OFFSET = (2 + MAX_RELAY_JOBS * FIELDS) * Float64Array.BYTES_PER_ELEMENT;
const TEXT_BYTES = 1 << 18;
const MAX_BYTES_PER_CHARACTER = 3;

export interface PassedJob {
  readonly transcript: string;
  readonly elapsedMs: number;
}

/**
 * A worker's progress through the jobs of one request, in memory that it shares with the main thread. A worker
 * goes from a job that passed to the next with no message, since waking the main thread costs more than a quick
 * test does. The main thread can still take the results, and the transcript so far, from a worker that is stuck or dead.
 */
export class Relay {
  /** The number of the job that is running, with the CLOSED bit; then the bytes of text. */
  private readonly state: Int32Array;
  private readonly finished: Float64Array;
  private readonly text: Buffer;
  /** On the worker's side: all that the running job has appended is in `text`. */
  private isWhole = true;

  constructor(readonly memory = new SharedArrayBuffer(TEXT_OFFSET + TEXT_BYTES)) {
    this.state = new Int32Array(memory, 0, 2);
    this.finished = new Float64Array(memory, 2 * Float64Array.BYTES_PER_ELEMENT, MAX_RELAY_JOBS * FIELDS);
    this.text = Buffer.from(memory, TEXT_OFFSET);
  }

  // The main thread's side.

  open(): void {
    Atomics.store(this.state, 0, 0);
    Atomics.store(this.state, 1, 0);
  }

  /** Gives the jobs that have passed. The one after them is the last that the worker runs. */
  close(): PassedJob[] {
    const count = Atomics.or(this.state, 0, CLOSED) & ~CLOSED;
    return Array.from({ length: count }, (_, job) => ({
      transcript: this.text.toString("utf8", this.startOf(job), this.startOf(job + 1)),
      elapsedMs: this.finished[job * FIELDS + 1]!,
    }));
  }

  /** Of the job that is running. */
  transcriptSoFar(): string {
    return this.text.toString("utf8", this.startOf(Atomics.load(this.state, 0) & ~CLOSED), Atomics.load(this.state, 1));
  }

  // The worker's side.

  /** Keeps as much as fits. */
  appendTranscript(text: string): void {
    const length = Atomics.load(this.state, 1);
    this.isWhole = (length === 0 || this.isWhole) && length + text.length * MAX_BYTES_PER_CHARACTER <= TEXT_BYTES;
    Atomics.store(this.state, 1, length + this.text.write(text, length));
  }

  /** Records that `job` passed with the transcript that it appended. False if the worker must report it and stop. */
  passOn(job: number, elapsedMs: number): boolean {
    this.finished[job * FIELDS] = Atomics.load(this.state, 1);
    this.finished[job * FIELDS + 1] = elapsedMs;
    return this.isWhole && Atomics.compareExchange(this.state, 0, job, job + 1) === job;
  }

  private startOf(job: number): number {
    return job === 0 ? 0 : this.finished[(job - 1) * FIELDS]!;
  }
}
