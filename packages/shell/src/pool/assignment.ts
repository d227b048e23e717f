import type { Task, Turn } from "@tslit/base";

export interface Timed {
  /** By the worker's own measure. Absent if the job did not run to its end. */
  readonly elapsedMs?: number;
}

/** What a job must have, whatever its work is. */
export interface Assignable<Outcome> extends Task {
  readonly signal: AbortSignal | undefined;
  /** That of the test whose work it is. */
  readonly turn: Turn | undefined;
  settle(outcome: Outcome): void;
}

/** The worker that has taken an assignment. */
export interface Assignee<Outcome> {
  /** Lets it start no other job, and gives those that have passed. */
  closeRelay(): Outcome[];
  /** Ends the job that it is running. */
  stop(): void;
}

/** Jobs for one worker to run in order. It tells each job's test when the job starts and ends. */
export class Assignment<Job extends Assignable<Outcome>, Outcome extends Timed> {
  /** After `recall` there is only the job that is running, or is the next to. After `finish` there is none. */
  jobs: readonly Job[];
  #worker: Assignee<Outcome> | undefined;
  #startedAtMs = 0;

  constructor(
    jobs: readonly Job[],
    /** The outcome of a job that is stopped before a worker has begun it. */
    private readonly stopped: Outcome,
    private readonly onFinish: (assignment: Assignment<Job, Outcome>) => void,
  ) {
    this.jobs = jobs;
    jobs[0]!.turn?.waits();
    jobs[0]!.signal?.addEventListener("abort", this.#stop);
  }

  begin(worker: Assignee<Outcome>): void {
    this.#worker = worker;
    this.#startedAtMs = performance.now();
    this.jobs[0]!.turn?.started(this.#startedAtMs);
  }

  /** Settles the jobs that have passed and returns those that have not started. */
  readonly recall = (): void => {
    const { jobs } = this;
    if (jobs.length < 2) return;
    const passed = this.#worker?.closeRelay() ?? [];
    const running = jobs[passed.length]!;
    this.jobs = [running];
    jobs[0]!.signal?.removeEventListener("abort", this.#stop);
    passed.forEach((done, index) => {
      this.#settle(jobs[index]!, done);
      jobs[index + 1]!.turn?.started(this.#startedAtMs);
    });
    running.signal?.addEventListener("abort", this.#stop);
    for (const job of jobs.slice(passed.length + 1)) job.turn?.returned();
  };

  /** Stops or restarts the clock of the job that is running. */
  setClock(runs: boolean): void {
    this.recall();
    if (runs) this.jobs[0]?.turn?.started(performance.now());
    else this.jobs[0]?.turn?.waits();
  }

  /** With the outcome of the job that was running. */
  finish(outcome: Outcome): void {
    this.recall();
    const [job] = this.jobs;
    if (job === undefined) return;
    this.jobs = [];
    job.signal?.removeEventListener("abort", this.#stop);
    this.#settle(job, outcome);
    this.onFinish(this);
  }

  /** The worker's own measure leaves out how long its word took to be heard. */
  #settle(job: Job, outcome: Outcome): void {
    this.#startedAtMs = outcome.elapsedMs === undefined ? performance.now() : this.#startedAtMs + outcome.elapsedMs;
    job.turn?.ended(this.#startedAtMs);
    job.settle(outcome);
  }

  readonly #stop = (): void => {
    this.recall();
    if (!this.jobs[0]?.signal?.aborted) return;
    if (this.#worker) this.#worker.stop();
    else this.finish(this.stopped);
  };
}
