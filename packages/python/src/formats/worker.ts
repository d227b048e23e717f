import { Assignment, type Assignable, type Assignee } from "@tslit/shell";
import type { PythonProcess } from "../process/python-process.ts";
import type { Ending, Order, PoolRequest, WorkerReply } from "./messages.ts";
import { RelayFile } from "./relay-file.ts";

/** lit keeps the time too, and a format that it stops returns the log so far. This is how long we wait for that. */
const LOG_GRACE_MS = 500;

export const NEVER_STARTED: Ending = { type: "ended", printed: "" };

export interface Job extends Assignable<Ending> {
  readonly order: Order;
  readonly signal: AbortSignal;
  readonly limitSeconds: number;
}

/** The handle on one Python process that runs tests. */
export class Worker implements Assignee<Ending> {
  /** It has ended, or has been told to, so it takes no more jobs. */
  isSpent = false;
  private isReady = false;
  private assignment: Assignment<Job, Ending> | undefined;
  private relay: RelayFile | undefined;
  private stopTimer: NodeJS.Timeout | undefined;

  constructor(
    readonly number: number,
    private readonly python: PythonProcess,
    private readonly onFree: () => void,
  ) {
    this.send({ type: "start", worker: number });
  }

  /** Gives the function that takes back the jobs that have not started. */
  start(jobs: readonly Job[]): () => void {
    const assignment = (this.assignment = new Assignment(jobs, NEVER_STARTED, this.onFinish));
    // A worker that is still starting finds its first job waiting. The job's clock starts when the worker is ready.
    const relay = this.isReady && jobs.length > 1 ? (this.relay ??= RelayFile.create()) : undefined;
    if (relay) relay.open();
    else assignment.recall();
    this.send({
      type: "run",
      worker: this.number,
      orders: assignment.jobs.map(({ order }) => order),
      relay: relay?.file,
    });
    if (this.isReady) assignment.begin(this);
    return assignment.recall;
  }

  closeRelay(): Ending[] {
    return this.relay!.close();
  }

  stop(): void {
    const { signal, limitSeconds, order } = this.assignment!.jobs[0]!;
    const isTimeout = (signal.reason as Error | undefined)?.name === "TimeoutError";
    const graceMs = isTimeout ? (order.timeout - limitSeconds) * 1000 + LOG_GRACE_MS : 0;
    // A format that was cut short has had no chance to end what it started, so the worker ends even if it answers.
    this.isSpent = true;
    this.stopTimer = setTimeout(() => this.end(true), graceMs);
  }

  /** Ends it and all that it has started. A job that is under way then gets an answer. */
  end(wantsTraceback: boolean): void {
    this.isSpent = true;
    this.send({ type: "stop", worker: this.number, wantsTraceback });
  }

  accept(reply: WorkerReply): void {
    if (reply.type === "ready") {
      this.isReady = true;
      return this.assignment?.begin(this);
    }
    if (reply.type === "ended" || reply.isSpent) this.isSpent = true;
    this.assignment?.finish(reply);
    if (reply.type === "ended") this.relay?.remove();
  }

  private readonly onFinish = (): void => {
    clearTimeout(this.stopTimer);
    this.assignment = undefined;
    if (this.isReady && !this.isSpent) this.onFree();
    else this.end(false);
  };

  private send(request: PoolRequest): void {
    this.python.send(request);
  }
}
