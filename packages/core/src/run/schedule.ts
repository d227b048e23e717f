import pLimit from "p-limit";
import type { Job } from "./jobs.ts";

export interface Pool {
  readonly workers: number;
  readonly parallelismGroups: Readonly<Record<string, number>>;
  /** Once it aborts, no other job starts. */
  readonly signal: AbortSignal;
}

/** Runs the jobs in order, each in a numbered slot. A job that waits for its group holds no slot. */
export async function schedule(
  jobs: readonly Job[],
  pool: Pool,
  run: (job: Job, slot: number) => Promise<void>,
): Promise<void> {
  const slots = pLimit(pool.workers);
  const groups = new Map(Object.entries(pool.parallelismGroups).map(([name, size]) => [name, pLimit(size)]));
  const freeSlots = Array.from({ length: pool.workers }, (_, index) => pool.workers - 1 - index);
  let unfinished = 0;
  let onIdle: (() => void) | undefined;
  const failures: unknown[] = [];

  const runInSlot = async (job: Job, onStart?: () => void): Promise<void> => {
    onStart?.();
    if (pool.signal.aborted || failures.length > 0) return;
    const slot = freeSlots.pop()!;
    await run(job, slot).catch((error: unknown) => failures.push(error));
    freeSlots.push(slot);
  };
  const track = (promise: Promise<void>): void => {
    unfinished++;
    void promise.then(() => --unfinished === 0 && onIdle?.());
  };

  // The queue for the slots is kept short, so that a job whose group has just come free is soon at its head.
  for (const job of jobs) {
    if (pool.signal.aborted) break;
    const group = job.group === undefined ? undefined : groups.get(job.group);
    if (group) track(group(() => slots(runInSlot, job)));
    else await new Promise<void>((started) => track(slots(runInSlot, job, started)));
  }
  if (unfinished > 0) await new Promise<void>((resolve) => (onIdle = resolve));
  if (failures.length > 0) throw failures[0];
}
