import { workerData } from "node:worker_threads";
import { dismissWatchdogAtExit } from "../watchdog/dismiss-watchdog.ts";
import { clearRegion, GROUP_SLOTS, PIPE_SLOT, Region, type MapFile } from "../tracking/record.ts";
import { signalGroup } from "../system/process-group.ts";
import type { ProcessIdentity } from "../system/process-table.ts";
import { findProcesses, killProcesses, signalProcesses } from "../tracking/orphans.ts";
import { waitWhilePaused } from "../tracking/pause.ts";
import { SharedSet } from "./shared-set.ts";

const FLAGS = { stopping: 0, launching: 1, closed: 2, loading: 3, region: 4, orphanCount: 5 } as const;
const FLAG_COUNT = 6;
const MAX_ORPHANS = 512;
const ORPHANS_OFFSET = Math.ceil((FLAG_COUNT + 3 * GROUP_SLOTS) / 2) * Float64Array.BYTES_PER_ELEMENT;
const MEMORY_BYTES = ORPHANS_OFFSET + 2 * MAX_ORPHANS * Float64Array.BYTES_PER_ELEMENT;
const LAUNCH_WAIT_MS = 2000;
const LOAD_WAIT_MS = 30_000;

/**
 * What a worker holds, in memory that it shares with the main thread. So the main thread can end a task's processes
 * and clean up even when the worker is stuck or dead.
 */
export class WorkerResources {
  /** The process groups that may still have members. */
  readonly groups: SharedSet;
  /** The children that nobody else would wait for. */
  readonly children: SharedSet;
  readonly descriptors: SharedSet;
  private readonly flags: Int32Array;
  /** A pid and a start time each. */
  private readonly orphanFields: Float64Array;

  constructor(readonly memory = new SharedArrayBuffer(MEMORY_BYTES)) {
    const numbers = new Int32Array(memory);
    const set = (index: number): SharedSet => new SharedSet(numbers.subarray(FLAG_COUNT + index * GROUP_SLOTS));
    this.flags = numbers.subarray(0, FLAG_COUNT);
    this.groups = set(0);
    this.children = set(1);
    this.descriptors = set(2);
    this.orphanFields = new Float64Array(memory, ORPHANS_OFFSET);
  }

  /** For a worker that is about to start. */
  static create(): WorkerResources {
    dismissWatchdogAtExit();
    return new WorkerResources();
  }

  /** From now on the watchdog knows `groups` too. */
  shareWithWatchdog(map?: MapFile): void {
    this.groups.mirror ??= new Region(map);
    Atomics.store(this.flags, FLAGS.region, this.groups.mirror.number);
  }

  /** The worker is dead and its groups are killed, so the watchdog must forget their numbers. */
  release(): void {
    const region = Atomics.load(this.flags, FLAGS.region);
    if (region !== 0) clearRegion(region);
  }

  /** Stops the task, and signals its groups and the processes that have left them. */
  signal(signal: "SIGTERM" | "SIGKILL"): void {
    this.stop();
    const groups = this.groups.members();
    if (signal === "SIGKILL") killProcesses({ groups, known: this.orphans() });
    else this.warnOrphans(findProcesses({ groups }).filter(({ group }) => !groups.includes(group)));
    for (const group of groups) signalGroup(group, signal);
  }

  /** Those that got SIGTERM. Their parents may be gone since, and nothing else may tell whose they are. */
  orphans(): ProcessIdentity[] {
    return Array.from({ length: Atomics.load(this.flags, FLAGS.orphanCount) }, (_, index) => ({
      pid: this.orphanFields[2 * index]!,
      startTime: this.orphanFields[2 * index + 1]!,
    }));
  }

  private warnOrphans(orphans: readonly ProcessIdentity[]): void {
    const kept = orphans.slice(0, MAX_ORPHANS);
    this.orphanFields.set(kept.flatMap(({ pid, startTime }) => [pid, startTime]));
    Atomics.store(this.flags, FLAGS.orphanCount, kept.length);
    signalProcesses(kept, "SIGTERM");
    signalProcesses(orphans.slice(MAX_ORPHANS), "SIGKILL");
  }

  beginTask(): void {
    Atomics.store(this.flags, FLAGS.stopping, 0);
  }

  get isStopping(): boolean {
    return Atomics.load(this.flags, FLAGS.stopping) === 1;
  }

  /** Once this returns, `groups` is complete: a launch that was under way is in it, and no other will start. */
  stop(): void {
    Atomics.store(this.flags, FLAGS.stopping, 1);
    Atomics.wait(this.flags, FLAGS.launching, 1, LAUNCH_WAIT_MS);
  }

  /** Calls `launch` and records the new group, unless the task is being stopped. `pipe` is from `pipeToKnowBy`. */
  admit<Launched extends { readonly pid?: number }>(launch: () => Launched, pipe?: number): Launched | undefined {
    waitWhilePaused();
    Atomics.store(this.flags, FLAGS.launching, 1);
    try {
      if (this.isStopping) return undefined;
      if (pipe) this.groups.mirror?.set(PIPE_SLOT, pipe);
      const launched = launch();
      if (launched.pid !== undefined) this.groups.add(launched.pid);
      return launched;
    } finally {
      if (pipe) this.groups.mirror?.set(PIPE_SLOT, 0);
      Atomics.store(this.flags, FLAGS.launching, 0);
      Atomics.notify(this.flags, FLAGS.launching);
    }
  }

  /** Once this returns, the thread may be ended: it is not inside `loadAddon`, and will not enter it. */
  close(): void {
    Atomics.store(this.flags, FLAGS.closed, 1);
    Atomics.wait(this.flags, FLAGS.loading, 1, LOAD_WAIT_MS);
  }

  /** A native addon aborts the whole process if its thread is ended while it loads. Never settles after `close`. */
  async loadAddon<Loaded>(load: () => Promise<Loaded>): Promise<Loaded> {
    Atomics.store(this.flags, FLAGS.loading, 1);
    try {
      if (Atomics.load(this.flags, FLAGS.closed) === 0) return await load();
    } finally {
      Atomics.store(this.flags, FLAGS.loading, 0);
      Atomics.notify(this.flags, FLAGS.loading);
    }
    return new Promise(() => {});
  }
}

/** This thread's. Outside the pool nobody else reads them. */
export const resources = new WorkerResources((workerData as { resources?: SharedArrayBuffer } | null)?.resources);
