import type { Task as ScheduledTask, Turn } from "@tslit/base";

export interface Timed {
  /** By the worker's own measure. Absent if the task did not run to its end. */
  readonly elapsedMs?: number;
}

/** What a task must have, whatever its work is. */
export interface ChunkTask<Outcome> extends ScheduledTask {
  readonly signal: AbortSignal | undefined;
  /** That of the test whose work it is. */
  readonly turn: Turn | undefined;
  settle(outcome: Outcome): void;
}

/** The worker that has taken a chunk. */
export interface ChunkWorker<Outcome> {
  /** Lets it start no other task, and gives those that have passed. */
  closeProgress(): Outcome[];
  /** Ends the task that it is running. */
  stop(): void;
}

/** Tasks for one worker to run in order. It tells each task's test when the task starts and ends. */
export class ChunkRun<Task extends ChunkTask<Outcome>, Outcome extends Timed> {
  /** After `cancelUnstarted` there is only the task that is running, or is the next to. After `finish` there is none. */
  tasks: readonly Task[];
  #worker: ChunkWorker<Outcome> | undefined;
  #startedAtMs = 0;

  constructor(
    tasks: readonly Task[],
    /** The outcome of a task that is stopped before a worker has begun it. */
    private readonly stopped: Outcome,
    private readonly onFinish: (chunk: ChunkRun<Task, Outcome>) => void,
  ) {
    this.tasks = tasks;
    tasks[0]!.turn?.waits();
    tasks[0]!.signal?.addEventListener("abort", this.#stop);
  }

  begin(worker: ChunkWorker<Outcome>): void {
    this.#worker = worker;
    this.#startedAtMs = performance.now();
    this.tasks[0]!.turn?.started(this.#startedAtMs);
  }

  /** Settles the tasks that have passed and returns those that have not started. */
  readonly cancelUnstarted = (): void => {
    const { tasks } = this;
    if (tasks.length < 2) return;
    const passed = this.#worker?.closeProgress() ?? [];
    const running = tasks[passed.length]!;
    this.tasks = [running];
    tasks[0]!.signal?.removeEventListener("abort", this.#stop);
    passed.forEach((done, index) => {
      this.#settle(tasks[index]!, done);
      tasks[index + 1]!.turn?.started(this.#startedAtMs);
    });
    running.signal?.addEventListener("abort", this.#stop);
    for (const task of tasks.slice(passed.length + 1)) task.turn?.returned();
  };

  /** Stops or restarts the clock of the task that is running. */
  setClock(runs: boolean): void {
    this.cancelUnstarted();
    if (runs) this.tasks[0]?.turn?.started(performance.now());
    else this.tasks[0]?.turn?.waits();
  }

  /** With the outcome of the task that was running. */
  finish(outcome: Outcome): void {
    this.cancelUnstarted();
    const [task] = this.tasks;
    if (task === undefined) return;
    this.tasks = [];
    task.signal?.removeEventListener("abort", this.#stop);
    this.#settle(task, outcome);
    this.onFinish(this);
  }

  /** The worker's own measure leaves out how long its word took to be heard. */
  #settle(task: Task, outcome: Outcome): void {
    this.#startedAtMs = outcome.elapsedMs === undefined ? performance.now() : this.#startedAtMs + outcome.elapsedMs;
    task.turn?.ended(this.#startedAtMs);
    task.settle(outcome);
  }

  readonly #stop = (): void => {
    this.cancelUnstarted();
    if (!this.tasks[0]?.signal?.aborted) return;
    if (this.#worker) this.#worker.stop();
    else this.finish(this.stopped);
  };
}
