import { availableParallelism } from "node:os";
import { describeError } from "@tslit/files";
import type { ProgramControl } from "../program.ts";
import type { ScriptQueue } from "../script.ts";
import type { Work } from "./messages.ts";
import { PooledWorker, type Job, type JobOutcome, type WorkerEvents } from "./pooled-worker.ts";
import { MAX_RELAY_JOBS } from "./relay.ts";

const STOPPED: JobOutcome = { kind: "lost", ending: { kind: "stopped" }, transcript: "" };
/** About how much work a worker is sent at once, when jobs are quick. */
const REQUEST_MS = 100;
const HOUR_MS = 3_600_000;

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
  private readonly keepAlive = setInterval(() => {}, HOUR_MS).unref();

  run(work: Work, { signal, onStdout }: ProgramControl, queue?: ScriptQueue): Promise<JobOutcome> {
    if (signal?.aborted) return Promise.resolve(STOPPED);
    return new Promise((resolve) => {
      const stop = (): void => this.stop(job);
      const settle = (outcome: JobOutcome): void => {
        signal?.removeEventListener("abort", stop);
        if (--this.unsettledJobs === 0) this.keepAlive.unref();
        resolve(outcome);
      };
      const job: Job = { work, onStdout, queue, settle };
      signal?.addEventListener("abort", stop);
      if (this.unsettledJobs++ === 0) this.keepAlive.ref();
      this.waiting.push(job);
      this.dispatch();
    });
  }

  warmUp(): void {
    if (this.workers.size === 0) this.addWorker();
  }

  get isWarm(): boolean {
    return (
      this.starting.size === 0 &&
      [...this.workers].every(({ jobs, typicalMs }) => jobs.length === 0 || typicalMs < Infinity)
    );
  }

  killAll(): void {
    for (const worker of this.workers) if (worker.jobs.length > 0) worker.signal("SIGKILL");
    for (const job of this.waiting.splice(0)) job.settle(STOPPED);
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

  onReturn(jobs: readonly Job[]): void {
    this.waiting.unshift(...jobs);
    // Not at once: they may have come back because all of them are about to be stopped.
    if (jobs.length > 0) queueMicrotask(() => this.dispatch());
  }

  onExit(worker: PooledWorker, reason: string, orphans: readonly number[]): void {
    this.workers.delete(worker);
    this.idle = this.idle.filter((other) => other !== worker);
    this.orphans.push(...orphans);
    if (this.starting.delete(worker)) this.failToStart(reason);
    this.dispatch();
  }

  private dispatch(): void {
    while (this.idle.length > 0 && this.startableCount() > 0) {
      const worker = this.idle.pop()!;
      worker.start(this.waiting.splice(0, this.shareOf(worker)), this.orphans.splice(0));
    }
    while (this.starting.size < Math.min(this.startableCount(), this.maxStarting)) this.addWorker();
  }

  private startableCount(): number {
    const busy = this.workers.size - this.starting.size - this.idle.length;
    return Math.min(this.waiting.length, (this.waiting[0]?.queue?.limit ?? Infinity) - busy);
  }

  /** How many of the waiting jobs to send at once. The shares shrink as the queue does, so the workers end together. */
  private shareOf({ typicalMs }: PooledWorker): number {
    const limit = this.waiting[0]!.queue?.limit ?? Infinity;
    const most = Math.min(MAX_RELAY_JOBS, REQUEST_MS / typicalMs, this.waiting.length / (2 * limit));
    let count = 1;
    while (count + 1 <= most && this.waiting[count]!.queue) count++;
    return count;
  }

  private addWorker(): void {
    try {
      const taken = new Set([...this.workers].map((other) => other.number));
      let number = 0;
      while (taken.has(number)) number++;
      const worker = new PooledWorker(number, this, this.waiting.length === 0);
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
    const worker = [...this.workers].find(({ jobs }) => jobs.includes(job));
    worker?.closeRelay();
    const index = this.waiting.indexOf(job);
    if (index >= 0) this.waiting.splice(index, 1)[0]!.settle(STOPPED);
    else if (worker?.jobs[0] === job) worker.stop();
  }
}
