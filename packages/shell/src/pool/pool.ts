import { availableParallelism } from "node:os";
import { describeError } from "@tslit/files";
import type { ProgramControl } from "../program.ts";
import type { Work } from "./messages.ts";
import { PooledWorker, type Job, type JobOutcome, type WorkerEvents } from "./pooled-worker.ts";

const STOPPED: JobOutcome = { kind: "lost", ending: { kind: "stopped" }, transcript: "" };
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/**
 * Grows while jobs wait. A waiting job takes whichever worker is free first, and only as many start at once as there
 * are cores, so a short run never pays for workers that would come too late.
 */
export class Pool implements WorkerEvents {
  private readonly workers = new Set<PooledWorker>();
  private readonly starting = new Set<PooledWorker>();
  private idle: PooledWorker[] = [];
  private readonly waiting: Job[] = [];
  private readonly orphans: number[] = [];
  private readonly maxStarting = Math.max(2, availableParallelism());
  private unsettledJobs = 0;
  /** No worker keeps the process alive. This does, while there are jobs. */
  private readonly keepAlive = setInterval(() => {}, LONGEST_TIMER_MS).unref();

  run(work: Work, { signal, onStdout }: ProgramControl): Promise<JobOutcome> {
    if (signal?.aborted) return Promise.resolve(STOPPED);
    return new Promise((resolve) => {
      const stop = (): void => this.stop(job);
      const settle = (outcome: JobOutcome): void => {
        signal?.removeEventListener("abort", stop);
        if (--this.unsettledJobs === 0) this.keepAlive.unref();
        resolve(outcome);
      };
      const job: Job = { work, onStdout, settle };
      signal?.addEventListener("abort", stop);
      if (this.unsettledJobs++ === 0) this.keepAlive.ref();
      this.waiting.push(job);
      this.dispatch();
    });
  }

  warmUp(): void {
    if (this.workers.size === 0) this.addWorker();
  }

  killAll(): void {
    for (const job of this.waiting.splice(0)) job.settle(STOPPED);
    for (const worker of this.workers) if (worker.job) worker.signal("SIGKILL");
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

  private dispatch(): void {
    while (this.waiting.length > 0 && this.idle.length > 0) {
      this.idle.pop()!.start(this.waiting.shift()!, this.orphans.splice(0));
    }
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

  /** Each failure costs a job, so that the pool does not try for ever. */
  private failToStart(reason: string): void {
    const message = `a worker thread could not start: ${reason}`;
    this.waiting.shift()?.settle({ kind: "lost", ending: { kind: "worker-died", message }, transcript: "" });
  }

  private stop(job: Job): void {
    const index = this.waiting.indexOf(job);
    if (index >= 0) this.waiting.splice(index, 1)[0]!.settle(STOPPED);
    else for (const worker of this.workers) if (worker.job === job) worker.stop();
  }
}
