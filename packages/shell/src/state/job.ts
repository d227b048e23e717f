import { setMaxListeners } from "node:events";
import { constants } from "node:os";
import type { FailureLocation } from "@tslit/base";
import { GRACE_MS, signalGroup, signalProcess } from "@tslit/process";

/** These leave a program alive that does nothing about them. */
const HARMLESS_SIGNALS = ["SIGCHLD", "SIGCONT", "SIGSTOP", "SIGTSTP", "SIGURG", "SIGWINCH"] as const;

export interface JobResult {
  readonly status: number;
  /** The command whose status that is, short enough for a message. */
  readonly command: string;
  /** Why, if the status is not 0. */
  readonly failure?: FailureLocation;
}

interface Program {
  pid?: number;
  isRunning: boolean;
  /** Settles when it has started, or has failed to. */
  readonly launched: Promise<void>;
}

/** The commands before an "&". They are not one process, since the shell and its built-ins are none. */
export class Job {
  /** What `$!` gives: the process ID of the last program that the job started with, or else "%" and its number. */
  id: string;
  /** Undefined while it runs. */
  result: JobResult | undefined;
  /** The test has sent it a signal, so its end is no surprise. */
  wasSignalled = false;
  isCollected = false;
  private done!: Promise<JobResult>;
  private endedBy: number | undefined;
  private readonly programs: Program[] = [];
  private readonly controller = new AbortController();

  constructor(
    readonly number: number,
    readonly line: number | undefined,
    private readonly onCollect: () => void,
  ) {
    this.id = `%${number}`;
    setMaxListeners(0, this.ending);
  }

  /** Once this aborts, the job's built-ins return and it starts no more programs. */
  get ending(): AbortSignal {
    return this.controller.signal;
  }

  /** Returns when the job has done all that it can do without waiting, so that `$!` is known. */
  async start(run: () => Promise<JobResult>): Promise<void> {
    const turn = new Promise((resolve) => setImmediate(resolve));
    this.done = run().then((result) => (this.result = this.endedBy ? { ...result, status: -this.endedBy } : result));
    // Whoever collects the job gets the error.
    this.done.catch(() => {});
    await turn;
    await this.launches();
    this.id = String(this.programs.at(-1)?.pid ?? this.id);
  }

  /** Runs one of the job's programs. */
  async track(run: (onStart: (pid: number) => void) => Promise<number>): Promise<number> {
    if (this.ending.aborted) return -constants.signals.SIGKILL;
    let settle!: () => void;
    const program: Program = { isRunning: true, launched: new Promise((resolve) => (settle = resolve)) };
    this.programs.push(program);
    try {
      return await run((pid) => {
        program.pid = pid;
        settle();
      });
    } finally {
      program.isRunning = false;
      settle();
    }
  }

  /** Signals the program that `id` names while that runs, and otherwise all that run. False if the job is over. */
  async signal(number: number, id: string): Promise<boolean> {
    await this.launches();
    if (this.result) return false;
    const running = this.runningPids();
    const named = running.filter((pid) => String(pid) === id);
    const isFatal = number !== 0 && !HARMLESS_SIGNALS.some((name) => constants.signals[name] === number);
    this.wasSignalled ||= isFatal;
    // Neither a built-in nor a program on Windows can catch a signal, or say which one ended it.
    if (isFatal && (running.length === 0 || process.platform === "win32")) {
      this.endedBy ??= number;
      this.endNow(running, "SIGKILL");
      return true;
    }
    const reached = (named.length > 0 ? named : running).filter((pid) => signalProcess(pid, number));
    return running.length === 0 || reached.length > 0;
  }

  /** Waits for the end, and then has the job's commands logged. */
  async collect(): Promise<JobResult> {
    const result = await this.done;
    if (!this.isCollected) this.onCollect();
    this.isCollected = true;
    return result;
  }

  /** Ends it as a test that is stopped is ended: SIGTERM, and SIGKILL if that is not enough. */
  async end(): Promise<void> {
    await this.launches();
    if (this.result) return;
    this.wasSignalled = true;
    this.endNow(this.runningPids(), "SIGTERM");
    const timer = setTimeout(() => this.endNow(this.runningPids(), "SIGKILL"), GRACE_MS);
    await this.done.finally(() => clearTimeout(timer));
  }

  private endNow(groups: readonly number[], signal: "SIGTERM" | "SIGKILL"): void {
    for (const group of groups) signalGroup(group, signal);
    this.controller.abort();
  }

  private launches(): Promise<unknown> {
    return Promise.all(this.programs.map(({ launched }) => launched));
  }

  private runningPids(): number[] {
    return this.programs.flatMap(({ pid, isRunning }) => (isRunning && pid !== undefined ? [pid] : []));
  }
}
