import fs from "node:fs";
import path from "node:path";
import { SHARE_ENV, Worker } from "node:worker_threads";
import { describeError, type Activity, type Turn } from "@tslit/base";
import { GRACE_MS, WorkerResources } from "@tslit/process";
import { activityInLog } from "../log/log.ts";
import type { ChunkWorker } from "./chunk-run.ts";
import type { TaskOutcome, Chunk, LostEnding } from "./task.ts";
import { DESCRIBE, type Done, type Reply, type Request, type WorkerSetup } from "./messages.ts";
import { ProgressBuffer } from "./progress-buffer.ts";

/** How long a worker has to report once its processes are killed. After that it is taken to be stuck. */
const REPORT_MS = 1000;
/** Far below the default. Little outlives a task, so frequent collections cost less than fresh pages would. */
const YOUNG_HEAP_MB = 6;

export interface WorkerEvents {
  onFree(worker: PooledWorker): void;
  onExit(worker: PooledWorker, reason: string, orphans: readonly number[]): void;
}

/** The main thread's handle on one worker. */
export class PooledWorker implements ChunkWorker<TaskOutcome> {
  private chunk: Chunk | undefined;
  private hasFinishedTask = false;
  private readonly progress = new ProgressBuffer();
  private readonly resources = WorkerResources.create();
  private readonly backlog = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  private readonly thread: Worker;
  private onActivity: ((activity: Activity | undefined) => void) | undefined;
  private stopTimer: NodeJS.Timeout | undefined;
  private isTerminating = false;
  private failure = "it exited";

  constructor(private readonly events: WorkerEvents) {
    const workerData: WorkerSetup = {
      resources: this.resources.memory,
      progress: this.progress.memory,
      backlog: this.backlog.buffer,
    };
    this.thread = new Worker(path.join(TSLIT_DIST_DIRECTORY, "worker.cjs"), {
      workerData,
      env: SHARE_ENV,
      execArgv: [],
      // It prints nothing, and Node would make our own two streams, to join them to, before it started the thread.
      stdout: true,
      stderr: true,
      resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MB },
      // WorkerResources does this, for the descriptors that Node did not open too.
      trackUnmanagedFds: false,
    });
    this.thread.on("message", (reply: Reply) => this.receive(reply));
    this.thread.on("error", (error) => (this.failure = describeError(error)));
    this.thread.on("exit", () => this.cleanUp());
    this.thread.unref();
  }

  get isBusy(): boolean {
    return this.chunk !== undefined;
  }

  get isOnFirstTask(): boolean {
    return this.isBusy && !this.hasFinishedTask;
  }

  start(chunk: Chunk, orphans: readonly number[]): void {
    const { tasks } = (this.chunk = chunk);
    this.resources.beginTask();
    this.progress.open();
    const [works, scratches] = [tasks.map((task) => task.work), tasks.map((task) => task.turn?.scratch)];
    this.thread.postMessage({ works, scratches, orphans } satisfies Request);
    chunk.begin(this);
  }

  closeProgress(): Done[] {
    return this.progress.close();
  }

  /** Undefined unless it is running that turn's work. A thread that is stuck in a built-in has only its log to show. */
  activityOf(turn: Turn): Promise<Activity | undefined> | undefined {
    if (!this.chunk?.tasks.some((task) => task.turn === turn)) return undefined;
    this.chunk.cancelUnstarted();
    if (this.chunk.tasks[0]?.turn !== turn) return undefined;
    this.thread.postMessage(DESCRIBE);
    return new Promise((resolve) => {
      this.onActivity = resolve;
      setTimeout(() => resolve(activityInLog(this.progress.logSoFar())), REPORT_MS).unref();
    });
  }

  /** Asks the task's processes to end, then kills them, then ends the thread. */
  stop(): void {
    this.signal("SIGTERM");
    this.stopTimer = setTimeout(() => {
      this.signal("SIGKILL");
      this.stopTimer = setTimeout(() => void this.terminate(), REPORT_MS);
    }, GRACE_MS);
  }

  signal(signal: "SIGTERM" | "SIGKILL"): void {
    this.chunk?.cancelUnstarted();
    this.resources.signal(signal);
  }

  /** Must come before the thread is ended, whether by `terminate` or by the exit of the process. */
  prepareToEnd(): void {
    this.isTerminating = true;
    this.resources.stop();
    this.resources.close();
  }

  async terminate(): Promise<void> {
    this.prepareToEnd();
    await this.thread.terminate();
  }

  private receive(reply: Reply): void {
    if (reply.kind === "stdout") {
      Atomics.sub(this.backlog, 0, 1);
      Atomics.notify(this.backlog, 0);
      this.chunk?.tasks[0]?.onStdout?.(reply.text);
      return;
    }
    if (reply.kind === "activity") return this.onActivity?.(reply.activity);
    if (reply.kind === "clock") return this.chunk?.setClock(reply.runs);
    if (reply.kind !== "ready") this.settle(reply);
    if (!this.isTerminating) this.events.onFree(this);
  }

  private cleanUp(): void {
    const ending: LostEnding = this.resources.isStopping
      ? { kind: "stopped" }
      : { kind: "worker-died", message: `the worker thread died: ${this.failure}` };
    this.signal("SIGKILL");
    this.resources.release();
    for (const descriptor of this.resources.descriptors.members()) fs.closeSync(descriptor);
    this.settle({ kind: "lost", ending, log: this.progress.logSoFar() });
    this.events.onExit(this, this.failure, this.resources.children.members());
  }

  private settle(outcome: TaskOutcome): void {
    clearTimeout(this.stopTimer);
    this.chunk?.finish(outcome);
    this.chunk = undefined;
    this.hasFinishedTask = true;
  }
}
