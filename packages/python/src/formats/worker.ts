import { hasTimedOut } from "@tslit/core";
import { ChunkRun, type ChunkTask, type ChunkWorker } from "@tslit/shell";
import type { PythonProcess } from "../process/python-process.ts";
import type { Ending, Order, PoolRequest, WorkerReply } from "../protocol/format-messages.ts";
import { ProgressFile } from "./progress-file.ts";

/** lit keeps the time too, and a format that it stops returns the log so far. This is how long we wait for that. */
const LOG_GRACE_MS = 500;

export const NEVER_STARTED: Ending = { type: "ended", printed: "" };

export interface Task extends ChunkTask<Ending> {
  readonly order: Order;
  readonly signal: AbortSignal;
  readonly limitSeconds: number;
}

/** The handle on one Python process that runs tests. */
export class Worker implements ChunkWorker<Ending> {
  /** It has ended, or has been told to, so it takes no more tasks. */
  isSpent = false;
  private isReady = false;
  private chunk: ChunkRun<Task, Ending> | undefined;
  private progress: ProgressFile | undefined;
  private stopTimer: NodeJS.Timeout | undefined;

  constructor(
    readonly number: number,
    private readonly python: PythonProcess,
    private readonly onFree: () => void,
  ) {
    this.send({ type: "start", worker: number });
  }

  start(tasks: readonly Task[]): ChunkRun<Task, Ending> {
    const chunk = (this.chunk = new ChunkRun(tasks, NEVER_STARTED, this.onFinish));
    // A worker that is still starting finds its first task waiting. The task's clock starts when the worker is ready.
    const progress = this.isReady && tasks.length > 1 ? (this.progress ??= ProgressFile.create()) : undefined;
    if (progress) progress.open();
    else chunk.cancelUnstarted();
    this.send({
      type: "run",
      worker: this.number,
      orders: chunk.tasks.map(({ order }) => order),
      progress: progress?.file,
    });
    if (this.isReady) chunk.begin(this);
    return chunk;
  }

  closeProgress(): Ending[] {
    return this.progress!.close();
  }

  stop(): void {
    const { signal, limitSeconds, order } = this.chunk!.tasks[0]!;
    const graceMs = hasTimedOut(signal) ? (order.timeout - limitSeconds) * 1000 + LOG_GRACE_MS : 0;
    // A format that was cut short has had no chance to end what it started, so the worker ends even if it answers.
    this.isSpent = true;
    this.stopTimer = setTimeout(() => this.end(true), graceMs);
  }

  /** Ends it and all that it has started. A task that is under way then gets an answer. */
  end(wantsTraceback: boolean): void {
    this.isSpent = true;
    this.send({ type: "stop", worker: this.number, wantsTraceback });
  }

  accept(reply: WorkerReply): void {
    if (reply.type === "ready") {
      this.isReady = true;
      return this.chunk?.begin(this);
    }
    if (reply.type === "ended" || reply.isSpent) this.isSpent = true;
    this.chunk?.finish(reply);
    if (reply.type === "ended") this.progress?.remove();
  }

  private readonly onFinish = (): void => {
    clearTimeout(this.stopTimer);
    this.chunk = undefined;
    if (this.isReady && !this.isSpent) this.onFree();
    else this.end(false);
  };

  private send(request: PoolRequest): void {
    this.python.send(request);
  }
}
