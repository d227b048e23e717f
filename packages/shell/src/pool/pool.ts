import { availableParallelism } from "node:os";
import { describeError, type Activity, type Executor, type Turn } from "@tslit/base";
import type { ProgramControl } from "@tslit/process";
import { ChunkRun } from "./chunk-run.ts";
import { STOPPED, type Task, type TaskOutcome, type Chunk } from "./task.ts";
import type { Work } from "./messages.ts";
import { PooledWorker, type WorkerEvents } from "./pooled-worker.ts";

const HOUR_MS = 3_600_000;

/**
 * Runs all that it is given at once: how much that is, is the scheduler's to say. It grows while chunks wait.
 * A waiting one takes whichever worker is free first, and only as many start at once as there are cores, so a short
 * run never pays for workers that would come too late.
 */
export class Pool implements Executor, WorkerEvents {
  private readonly workers = new Set<PooledWorker>();
  private readonly starting = new Set<PooledWorker>();
  private idle: PooledWorker[] = [];
  private readonly waiting: Chunk[] = [];
  private readonly orphans: number[] = [];
  private readonly maxStarting = Math.max(2, availableParallelism());
  private unfinished = 0;
  /** No worker keeps the process alive. This does, while there are chunks. */
  private readonly keepAlive = setInterval(() => {}, HOUR_MS).unref();

  /** The work of a test that is ahead of its turn is enqueued with the scheduler, which hands it to `start` in time. */
  run(work: Work, { signal, turn, onStdout }: ProgramControl): Promise<TaskOutcome> {
    if (signal?.aborted) return Promise.resolve(STOPPED);
    return new Promise((settle) => {
      const task: Task = { executor: this, work, signal, turn, onStdout, settle };
      if (turn?.isAhead) turn.enqueue(task);
      else this.start([task]);
    });
  }

  start(tasks: readonly Task[]): { cancelUnstarted(): void } {
    const chunk = new ChunkRun(tasks, STOPPED, this.onFinish);
    if (this.unfinished++ === 0) this.keepAlive.ref();
    this.waiting.push(chunk);
    if (chunk.tasks[0]!.signal?.aborted) chunk.finish(STOPPED);
    this.dispatch();
    return chunk;
  }

  async activityOf(turn: Turn): Promise<Activity | undefined> {
    return [...this.workers].map((worker) => worker.activityOf(turn)).find(Boolean);
  }

  warmUp(): void {
    if (this.workers.size === 0) this.addWorker();
  }

  get isWarm(): boolean {
    return this.starting.size === 0 && [...this.workers].every((worker) => !worker.isOnFirstTask);
  }

  killAll(): void {
    for (const worker of this.workers) if (worker.isBusy) worker.signal("SIGKILL");
    for (const chunk of [...this.waiting]) chunk.finish(STOPPED);
  }

  prepareToExit(): void {
    this.killAll();
    for (const worker of this.workers) worker.prepareToEnd();
  }

  async shutDown(): Promise<void> {
    this.killAll();
    this.idle = [];
    this.starting.clear();
    await Promise.all([...this.workers].map((worker) => worker.terminate()));
  }

  onFree(worker: PooledWorker): void {
    this.starting.delete(worker);
    this.idle.push(worker);
    this.dispatch();
  }

  onExit(worker: PooledWorker, reason: string, orphans: readonly number[]): void {
    this.workers.delete(worker);
    this.idle = this.idle.filter((other) => other !== worker);
    this.orphans.push(...orphans);
    if (this.starting.delete(worker)) this.failToStart(reason);
    this.dispatch();
  }

  private readonly onFinish = (chunk: Chunk): void => {
    if (this.waiting.includes(chunk)) this.waiting.splice(this.waiting.indexOf(chunk), 1);
    if (--this.unfinished === 0) this.keepAlive.unref();
  };

  private dispatch(): void {
    while (this.idle.length > 0 && this.waiting.length > 0)
      this.idle.pop()!.start(this.waiting.shift()!, this.orphans.splice(0));
    while (this.starting.size < Math.min(this.waiting.length, this.maxStarting)) this.addWorker();
  }

  private addWorker(): void {
    try {
      const worker = new PooledWorker(this);
      this.workers.add(worker);
      this.starting.add(worker);
    } catch (error) {
      this.failToStart(describeError(error));
    }
  }

  /** Each failure costs a task, so that the pool does not try for ever. */
  private failToStart(reason: string): void {
    const message = `a worker thread could not start: ${reason}`;
    this.waiting[0]?.finish({ kind: "lost", ending: { kind: "worker-died", message }, log: "" });
  }
}
