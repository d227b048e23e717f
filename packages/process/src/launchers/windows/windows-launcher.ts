import fs from "node:fs";
import { closeDescriptor, openDescriptor } from "../../io/files.ts";
import { locate } from "../../system/paths.ts";
import { resources } from "../../worker/worker-resources.ts";
import { streamReaderOf, streamWriterOf } from "../execa/node-streams.ts";
import type { Child, Launcher, LaunchRequest } from "../launcher.ts";
import { describeJob } from "../../system/windows/jobs.ts";
import { loadKernel, type Kernel } from "../../system/windows/kernel.ts";
import { waitForExit } from "./exit.ts";
import { createPipe } from "./handles.ts";
import { invocationOf } from "./invocation.ts";
import { createSpawn, type Spawn, type Spawned } from "./spawn.ts";

/** Rejects where execa has to do. */
export function createWindowsLauncher(): Promise<Launcher> {
  return resources.loadAddon(async () => {
    const kernel = loadKernel();
    if (kernel === undefined) throw new Error("no bindings for CreateProcess");
    return new WindowsLauncher(kernel);
  });
}

class WindowsLauncher implements Launcher {
  readonly readPipe = streamReaderOf;
  readonly writePipe = streamWriterOf;
  private readonly spawn: Spawn;
  private readonly nullDevice = openDescriptor(locate("", "/dev/null"), fs.constants.O_RDONLY);
  /** The programs that have exited, by pid. Closing a job ends its members, so it stays open while it has some. */
  private readonly exited = new Map<number, Spawned>();

  constructor(private readonly kernel: Kernel) {
    this.spawn = createSpawn(kernel);
  }

  async launch(request: LaunchRequest): Promise<Child | undefined> {
    this.closeFinishedJobs();
    const ours: (number | undefined)[] = [];
    const theirs: number[] = [];
    let spawned: Spawned | undefined;
    try {
      const invocation = invocationOf(request);
      for (const [number, wanted] of [request.stdin, request.stdout, request.stderr].entries()) {
        if (typeof wanted === "number") theirs.push(wanted);
        else if (wanted !== "pipe") theirs.push(wanted === "stdout" ? theirs[1]! : this.nullDevice);
        else [ours[number], theirs[number]] = createPipe(this.kernel, number === 0 ? "write" : "read");
      }
      spawned = resources.admit(() => this.spawn(invocation, theirs));
    } finally {
      const unneeded = ours.flatMap((end, number) => (spawned ? [theirs[number]!] : [theirs[number]!, end!]));
      unneeded.forEach(closeDescriptor);
    }
    return spawned && this.childOf(spawned, ours);
  }

  hasMembers(group: number): boolean {
    const job = this.exited.get(group)?.job;
    return job !== undefined && describeJob(this.kernel, job).members > 0;
  }

  /** Windows has no zombies. */
  reap(): void {}

  private childOf(spawned: Spawned, [stdin, stdout, stderr]: readonly (number | undefined)[]): Child {
    return {
      pid: spawned.pid,
      stdin: stdin === undefined ? undefined : streamWriterOf(stdin),
      stdout: stdout === undefined ? undefined : streamReaderOf(stdout),
      stderr: stderr === undefined ? undefined : streamReaderOf(stderr),
      exit: waitForExit(this.kernel, spawned).finally(() => this.exited.set(spawned.pid, spawned)),
    };
  }

  /** Those that the worker no longer lists, so that nobody will look for them again. */
  private closeFinishedJobs(): void {
    const inUse = resources.groups.members();
    for (const { pid, process, job } of this.exited.values()) {
      if (inUse.includes(pid)) continue;
      this.kernel.CloseHandle(job);
      this.kernel.CloseHandle(process);
      this.exited.delete(pid);
    }
  }
}
