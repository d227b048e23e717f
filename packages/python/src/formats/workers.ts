import type { Executor, Turn } from "@tslit/base";
import type { PythonProcess } from "../process/python-process.ts";
import type { Ending, Order, PoolReply } from "../protocol/format-messages.ts";
import { NEVER_STARTED, Worker, type Task } from "./worker.ts";

/** About as many as Python can start while core chooses the tests, which may turn out to be few. */
const MOST_STARTED_EARLY = 2;

/** The Python processes that run tests. Core bounds how many tests run at once, so one is started whenever none is idle. */
export class Workers implements Executor {
  private readonly live = new Map<number, Worker>();
  private readonly idle: Worker[] = [];
  private started = 0;
  private isListening = false;

  constructor(private readonly python: PythonProcess) {}

  warmUp(most: number): void {
    while (this.idle.length < Math.min(most, MOST_STARTED_EARLY)) this.idle.unshift(this.add());
  }

  /** Does not wait, so that they end while the run is reported. */
  endIdle(): void {
    for (const worker of this.idle.splice(0)) worker.end(false);
  }

  /** The order of a test that is ahead of its turn is enqueued with the scheduler, which hands it to `start` in time. */
  async run(order: Order, limitSeconds: number, signal: AbortSignal, turn: Turn): Promise<Ending> {
    // Python cannot prepare the temporary files that a format in TypeScript has asked for around this one.
    if (turn.isAhead && turn.scratch) await turn.take();
    return new Promise((settle) => {
      const task: Task = { executor: this, order, limitSeconds, signal, turn, settle };
      if (signal.aborted) settle(NEVER_STARTED);
      else if (turn.isAhead) turn.enqueue(task);
      else this.start([task]);
    });
  }

  start(tasks: readonly Task[]): { cancelUnstarted(): void } {
    let worker = this.idle.pop();
    while (worker?.isSpent) worker = this.idle.pop();
    return (worker ?? this.add()).start(tasks);
  }

  private add(): Worker {
    const worker: Worker = new Worker(this.started++, this.python, () => this.idle.push(worker));
    this.live.set(worker.number, worker);
    if (!this.isListening) void this.listen();
    return worker;
  }

  private async listen(): Promise<void> {
    this.isListening = true;
    for (;;) {
      const reply = await this.python.receive<PoolReply>();
      if (reply.type === "failed") {
        // A worker that is started later must hear of it too.
        this.isListening = false;
        const printed = `The process that loaded the configs has gone: ${reply.message}.\n`;
        for (const worker of this.live.values()) worker.accept({ type: "ended", printed });
        return this.live.clear();
      }
      this.live.get(reply.worker)?.accept(reply);
      if (reply.type === "ended") this.live.delete(reply.worker);
    }
  }
}
