import type { Done } from "./messages.ts";

const CLOSED = 1 << 30;
const FIELDS = { task: 0, passesEnd: 1, logEnd: 2 } as const;
const TEXT_OFFSET = 4 * Int32Array.BYTES_PER_ELEMENT;
const PASSES_BYTES = 1 << 19;
const LOG_BYTES = 1 << 18;
const MAX_BYTES_PER_CHARACTER = 3;

/**
 * A worker's progress through the tasks of one request, in memory that it shares with the main thread. A worker
 * goes from a task that passed to the next with no message, since waking the main thread costs more than a quick
 * test does. The main thread can still take the results, and the log so far, from a worker that is stuck or dead.
 */
export class ProgressBuffer {
  private readonly state: Int32Array;
  /** The results of the tasks that have passed, a line of JSON each. */
  private readonly passes: Buffer;
  private readonly log: Buffer;

  constructor(readonly memory = new SharedArrayBuffer(TEXT_OFFSET + PASSES_BYTES + LOG_BYTES)) {
    this.state = new Int32Array(memory, 0, 3);
    this.passes = Buffer.from(memory, TEXT_OFFSET, PASSES_BYTES);
    this.log = Buffer.from(memory, TEXT_OFFSET + PASSES_BYTES);
  }

  // The main thread's side.

  open(): void {
    this.state.fill(0);
  }

  /** Gives the tasks that have passed. The one after them is the last that the worker runs. */
  close(): Done[] {
    const count = Atomics.or(this.state, FIELDS.task, CLOSED) & ~CLOSED;
    const lines = this.passes.toString("utf8", 0, Atomics.load(this.state, FIELDS.passesEnd)).split("\n", count);
    return JSON.parse(`[${lines.join()}]`) as Done[];
  }

  /** Of the task that is running. */
  logSoFar(): string {
    return this.log.toString("utf8", 0, Atomics.load(this.state, FIELDS.logEnd));
  }

  // The worker's side.

  /** Keeps as much as fits. */
  appendLog(text: string): void {
    const end = this.state[FIELDS.logEnd]!;
    this.state[FIELDS.logEnd] = end + this.log.write(text, end);
  }

  /** Records that `task` passed. False if the worker must report it and stop. */
  recordPass(task: number, done: Done): boolean {
    const line = `${JSON.stringify(done)}\n`;
    const end = this.state[FIELDS.passesEnd]!;
    if (end + line.length * MAX_BYTES_PER_CHARACTER > PASSES_BYTES) return false;
    Atomics.store(this.state, FIELDS.passesEnd, end + this.passes.write(line, end));
    this.state[FIELDS.logEnd] = 0;
    return Atomics.compareExchange(this.state, FIELDS.task, task, task + 1) === task;
  }
}
