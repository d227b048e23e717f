import fs from "node:fs";
import { constants } from "node:os";
import { closeDescriptor, openDescriptor } from "../../io/files.ts";
import { resources } from "../../worker/worker-resources.ts";
import { systemError } from "../../system/errors.ts";
import { startWatchdog, type WatchdogRequest } from "../../watchdog/start-watchdog.ts";
import type { Child, Exit, Launcher, LaunchRequest } from "../launcher.ts";
import { pipeToKnowBy } from "../../tracking/tags.ts";
import { IS_LINUX, loadLibc, type Libc } from "./libc.ts";
import { PipeReader, PipeWriter } from "./pipes.ts";
import { Poller, READABLE } from "./poller.ts";
import { createSpawn, type Spawn } from "./spawn.ts";

const NO_HANG = 1;
/**
 * Waiting this long for the exit alone wakes the thread once for a short program, not for each write and close.
 * A program that fills its pipe sooner loses at most this much time.
 */
const QUICK_EXIT_MS = 10;
/** Every new pipe has room for this much. */
const MIN_PIPE_BYTES = 4096;
/** `struct rusage` as 64-bit numbers: user and system time, each in seconds and microseconds, then the peak size. */
const USAGE_FIELDS = 18;

/** See `Child.setIdle`. */
interface Idle {
  ended?: Promise<void>;
  end?(): void;
}

export function createPosixLauncher(): Promise<Launcher> {
  return resources.loadAddon(async () => {
    const libc = await loadLibc();
    const launcher = new PosixLauncher(libc);
    startWatchdog((request) => spawnWatchdog(libc, request));
    resources.shareWithWatchdog(libc.mapFile);
    return launcher;
  });
}

export class PosixLauncher implements Launcher {
  readonly poller: Poller;
  private readonly spawn: Spawn;
  private readonly nullDevice = openDescriptor("/dev/null", fs.constants.O_RDONLY);
  private readonly ends = new Int32Array(2);
  private readonly status = new Int32Array(1);
  private readonly usage = new BigInt64Array(USAGE_FIELDS);

  constructor(readonly libc: Libc) {
    this.poller = new Poller(libc);
    this.spawn = createSpawn(libc);
  }

  async launch(request: LaunchRequest, spawn = this.spawn): Promise<Child | undefined> {
    const ours: (number | undefined)[] = [];
    const theirs: number[] = [];
    let pid: number | undefined;
    try {
      [request.stdin, request.stdout, request.stderr].forEach((wanted, number) => {
        if (wanted === "pipe") [ours[number], theirs[number]] = this.createPipe(number === 0 ? "write" : "read");
        else theirs[number] = wanted === "empty" ? this.nullDevice : wanted === "stdout" ? theirs[1]! : wanted;
      });
      const pipe = pipeToKnowBy(request.env, ours[2] ?? ours[1]);
      pid = resources.admit(() => ({ pid: spawn(request, theirs) }), pipe)?.pid;
    } finally {
      ours.forEach((descriptor, number) => {
        closeDescriptor(theirs[number]!);
        if (pid === undefined) closeDescriptor(descriptor!);
      });
    }
    if (pid === undefined) return undefined;
    resources.children.add(pid);
    const [, stdout, stderr] = ours;
    const stdin = ours[0] === undefined ? undefined : this.feed(ours[0], request.input);
    const watch = this.watch(pid);
    const mayBlock = request.mayBlock && stdin === undefined && watch >= 0;
    const hasExited = mayBlock && this.poller.check(watch, READABLE, QUICK_EXIT_MS) !== 0;
    const idle: Idle = {};
    return {
      pid,
      stdin,
      stdout: stdout === undefined ? undefined : this.readPipe(stdout, hasExited),
      stderr: stderr === undefined ? undefined : this.readPipe(stderr, hasExited),
      exit: this.waitForExit(pid, watch, hasExited, idle),
      setIdle: (isIdle) => {
        idle.end?.();
        idle.ended = isIdle ? new Promise((end) => (idle.end = end)) : undefined;
        if (isIdle && watch >= 0) this.poller.cancel(watch);
      },
    };
  }

  readPipe(descriptor: number, isLikelyReady = false): PipeReader {
    return new PipeReader(descriptor, this.libc, this.poller, isLikelyReady);
  }

  writePipe(descriptor: number): PipeWriter {
    return new PipeWriter(descriptor, this.libc, this.poller);
  }

  hasMembers(group: number): boolean {
    return this.libc.kill(-group, 0) === 0;
  }

  reap(pids: readonly number[]): void {
    for (const pid of pids) this.waitForExit(pid, this.watch(pid), false).catch(() => {});
  }

  /** Writes a short input at once, so that the thread need not stay awake for it. For any other, gives the writer. */
  private feed(descriptor: number, input: Uint8Array | undefined): PipeWriter | undefined {
    if (input !== undefined && input.length <= MIN_PIPE_BYTES) {
      // This can only fail if the program has closed its end.
      this.libc.write(descriptor, input, input.length);
      return void closeDescriptor(descriptor);
    }
    this.libc.setNonBlocking(descriptor);
    return this.writePipe(descriptor);
  }

  /** Our end, then the child's. */
  private createPipe(ourUse: "read" | "write"): [number, number] {
    if (this.libc.pipe(this.ends) < 0) throw systemError(this.libc.errno());
    const readEnd = this.ends[0]!;
    const writeEnd = this.ends[1]!;
    resources.descriptors.add(readEnd);
    resources.descriptors.add(writeEnd);
    return ourUse === "read" ? [readEnd, writeEnd] : [writeEnd, readEnd];
  }

  /** A descriptor that becomes readable at the exit, or -1. */
  private watch(pid: number): number {
    const descriptor = this.libc.openProcess(pid);
    if (descriptor >= 0) resources.descriptors.add(descriptor);
    return descriptor;
  }

  private async waitForExit(pid: number, watch: number, hasExited: boolean, idle: Idle = {}): Promise<Exit> {
    if (watch >= 0) {
      if (!hasExited) while ((await this.poller.wait(watch, READABLE)) === 0) await idle.ended;
      closeDescriptor(watch);
    }
    // With no descriptor to wait on, ask again and again, the less often the longer it has run.
    for (let attempt = 1; ; attempt++) {
      const result = this.libc.wait4(pid, this.status, NO_HANG, this.usage);
      if (result === pid) break;
      if (result < 0 && this.libc.errno() !== constants.errno.EINTR) throw systemError(this.libc.errno());
      await (idle.ended ?? this.poller.pause(Math.ceil(attempt / 8)));
    }
    resources.children.delete(pid);
    return decodeExit(this.status[0]!, this.usage);
  }
}

/** The pipe's other end belongs to the process and not to this thread, so no worker lists it. */
function spawnWatchdog(libc: Libc, request: WatchdogRequest): number {
  const ends = new Int32Array(2);
  if (libc.pipe(ends) < 0) throw systemError(libc.errno());
  try {
    return createSpawn(libc, true)(request, [ends[0]!, 1, 2, request.record]);
  } finally {
    fs.closeSync(ends[0]!);
  }
}

function decodeExit(status: number, usage: BigInt64Array): Exit {
  const signal = status & 0x7f;
  // On macOS the microseconds are 32 bits, followed by padding.
  const seconds = (index: number): number => Number(usage[index]) + Number(BigInt.asIntN(32, usage[index + 1]!)) / 1e6;
  return {
    status: signal === 0 ? (status >> 8) & 0xff : -signal,
    cpuSeconds: seconds(0) + seconds(2),
    maxResidentBytes: Number(usage[4]) * (IS_LINUX ? 1024 : 1),
  };
}
