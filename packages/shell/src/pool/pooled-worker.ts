import fs from "node:fs";
import path from "node:path";
import { SHARE_ENV, Worker } from "node:worker_threads";
import { describeError } from "@tslit/files";
import { GRACE_MS, signalGroup } from "../launch/process-group.ts";
import type { ProgramResult } from "../program.ts";
import type { ScriptResult } from "../script.ts";
import { Ledger } from "./ledger.ts";
import type { Reply, Request, Work, WorkerSetup } from "./messages.ts";

/** How long a worker has to report once its processes are killed. After that it is taken to be stuck. */
const REPORT_MS = 1000;

export interface Job {
  readonly work: Work;
  readonly onStdout?: ((text: string) => void) | undefined;
  settle(outcome: JobOutcome): void;
}

export type JobOutcome =
  | { readonly kind: "done"; readonly result: ScriptResult | ProgramResult }
  | { readonly kind: "lost"; readonly ending: LostEnding; readonly transcript: string };

type LostEnding = { readonly kind: "stopped" } | { readonly kind: "worker-died"; readonly message: string };

export interface WorkerEvents {
  onFree(worker: PooledWorker): void;
  onExit(worker: PooledWorker, reason: string, orphans: readonly number[]): void;
}

/** The main thread's handle on one worker. */
export class PooledWorker {
  job: Job | undefined;
  private readonly ledger = new Ledger();
  private readonly backlog = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  private readonly thread: Worker;
  private stopTimer: NodeJS.Timeout | undefined;
  private isTerminating = false;
  private failure = "it exited";

  constructor(private readonly events: WorkerEvents) {
    const workerData: WorkerSetup = { ledger: this.ledger.memory, backlog: this.backlog.buffer };
    this.thread = new Worker(path.join(TSLIT_DIST_DIRECTORY, "worker.cjs"), {
      workerData,
      env: SHARE_ENV,
      execArgv: [],
      // The ledger does this, for the descriptors that Node did not open too.
      trackUnmanagedFds: false,
    });
    this.thread.on("message", (reply: Reply) => this.receive(reply));
    this.thread.on("error", (error) => (this.failure = describeError(error)));
    this.thread.on("exit", () => this.cleanUp());
    this.thread.unref();
  }

  start(job: Job, orphans: readonly number[]): void {
    this.job = job;
    this.ledger.beginJob();
    this.thread.postMessage({ work: job.work, orphans } satisfies Request);
  }

  /** Asks the job's processes to end, then kills them, then ends the thread. */
  stop(): void {
    this.signal("SIGTERM");
    this.stopTimer = setTimeout(() => {
      this.signal("SIGKILL");
      this.stopTimer = setTimeout(() => void this.terminate(), REPORT_MS);
    }, GRACE_MS);
  }

  signal(signal: "SIGTERM" | "SIGKILL"): void {
    this.ledger.stop();
    for (const group of this.ledger.groups.members()) signalGroup(group, signal);
  }

  async terminate(): Promise<void> {
    this.isTerminating = true;
    this.ledger.stop();
    await this.thread.terminate();
  }

  private receive(reply: Reply): void {
    if (reply.kind === "stdout") {
      Atomics.sub(this.backlog, 0, 1);
      Atomics.notify(this.backlog, 0);
      this.job?.onStdout?.(reply.text);
      return;
    }
    if (reply.kind === "done") this.settle(reply);
    if (!this.isTerminating) this.events.onFree(this);
  }

  private cleanUp(): void {
    const ending: LostEnding = this.ledger.isStopping
      ? { kind: "stopped" }
      : { kind: "worker-died", message: `the worker thread died: ${this.failure}` };
    this.signal("SIGKILL");
    for (const descriptor of this.ledger.descriptors.members()) fs.closeSync(descriptor);
    this.settle({ kind: "lost", ending, transcript: this.ledger.readTranscript() });
    this.events.onExit(this, this.failure, this.ledger.children.members());
  }

  private settle(outcome: JobOutcome): void {
    const { job } = this;
    this.job = undefined;
    clearTimeout(this.stopTimer);
    job?.settle(outcome);
  }
}
