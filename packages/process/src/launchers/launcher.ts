import type { ClosableSink, Source } from "../io/streams.ts";
import type { Launch } from "../programs/launch.ts";

/** Starts programs, each at the head of a new process group. */
export interface Launcher {
  /** Rejects with a system error if the program cannot start. Undefined if the task is being stopped. */
  launch(request: LaunchRequest): Promise<Child | undefined>;
  /** Take over a descriptor of a pipe that does not block. */
  readPipe(descriptor: number): OutputPipe;
  writePipe(descriptor: number): ClosableSink;
  hasMembers(group: number): boolean;
  /** Waits for killed children that another thread launched. */
  reap(pids: readonly number[]): void;
}

export interface LaunchRequest extends Launch {
  /** A number is a descriptor that stays the caller's. */
  readonly stdin: number | "pipe" | "empty";
  readonly stdout: number | "pipe";
  readonly stderr: number | "pipe" | "stdout";
  /** All that will go into a "pipe" for stdin. A launcher that writes it there at once gives a child with no `stdin`. */
  readonly input?: Uint8Array;
  /** Nothing but its stdin needs this thread until the program prints or exits. */
  readonly mayBlock: boolean;
}

export interface Child {
  readonly pid: number;
  readonly stdin: ClosableSink | undefined;
  readonly stdout: OutputPipe | undefined;
  readonly stderr: OutputPipe | undefined;
  readonly exit: Promise<Exit>;
  /** For a child that outlives its test. While it is idle its exit may go unnoticed, which leaves the thread free. */
  setIdle?(isIdle: boolean): void;
}

export interface OutputPipe extends Source {
  /** From now on gives only what is in the pipe already, and then ends. */
  stopWaiting(): void;
  /** Nobody has it open for writing any more, so it is sure to end. False if that is not known. */
  readonly hasHungUp: boolean;
  /** Whether it ended while somebody still had it open for writing. */
  readonly wasAbandoned: boolean;
}

export interface Exit {
  /** Negative for a signal. */
  readonly status: number;
  readonly cpuSeconds?: number;
  readonly maxResidentBytes?: number;
}

/** More than any pipe holds: how much `stopWaiting` lets through from a writer that never pauses. */
export const MAX_PIPE_BYTES = 2 << 20;
