import { resources } from "./resources/thread-resources.ts";
import type { Environment } from "./environment.ts";
import { GRACE_MS, signalGroup } from "./process-group.ts";
import { sleep } from "./sleep.ts";
import { lockLimitMark, newLockLimit, testMark } from "./orphans/tags.ts";
import { HAS_PROC, type Moment } from "./orphans/process-table.ts";
import { findProcesses, killProcesses, signalProcesses, type Clues } from "./orphans/orphans.ts";

/** How often groups that have emptied are forgotten. The system would take far longer to use their numbers again. */
const PRUNE_MS = 50;

/**
 * What the programs of one job have left running. Looking for strays takes system calls, so it is done only for a job
 * that used bash, was stopped or is seen to have left something. The end of the run finds those of the other jobs.
 */
export class Leftovers {
  /** Those whose leader has exited and left others running. */
  private readonly groups = new Set<number>();
  private pruneTimer: NodeJS.Timeout | undefined;
  private mayHaveStrays = false;
  private since: Moment | undefined;
  private testEnvironment: Environment | undefined;
  private lockLimit: string | undefined;

  get needsTimers(): boolean {
    return this.pruneTimer !== undefined;
  }

  noteLaunch(pid: number, { executable, env }: { readonly executable: string; readonly env: Environment }): void {
    this.since ??= { pid, atMs: performance.now() };
    if (env.LIT_CURRENT_TESTCASE !== undefined) this.testEnvironment ??= env;
    this.mayHaveStrays ||= executable.endsWith("/bash");
  }

  suspectStrays(): void {
    this.mayHaveStrays = true;
  }

  /** Source to put at the start of a bash script, by which all that it starts can be known. It has no line end. */
  markForBash(): string {
    this.mayHaveStrays = true;
    return HAS_PROC ? `ulimit -S -x ${(this.lockLimit ??= newLockLimit())} 2>/dev/null; ` : "";
  }

  keepGroup(leftover: number): void {
    this.mayHaveStrays = true;
    this.groups.add(leftover);
    resources.groups.negate(leftover);
    this.pruneTimer ??= setInterval(() => {
      for (const group of this.groups) {
        if (signalGroup(group, 0)) continue;
        this.groups.delete(group);
        resources.groups.delete(group);
      }
    }, PRUNE_MS);
  }

  async end(): Promise<void> {
    if (this.since === undefined || !(this.mayHaveStrays || resources.isStopping)) return;
    const marks = [
      this.lockLimit && lockLimitMark(this.lockLimit),
      this.testEnvironment && testMark(this.testEnvironment),
    ];
    const clues = (): Clues => ({
      groups: [...this.groups],
      known: resources.isStopping ? resources.strays() : [],
      marks: marks.filter((mark) => typeof mark === "function"),
      since: this.since,
    });
    if (resources.isStopping) await giveTimeToEnd(clues);
    clearInterval(this.pruneTimer);
    killProcesses(clues());
    for (const group of this.groups) {
      signalGroup(group, "SIGKILL");
      resources.groups.delete(group);
    }
  }
}

/** The main thread has sent SIGTERM to those that it could tell, but it does not know the marks. */
async function giveTimeToEnd(clues: () => Clues): Promise<void> {
  const { groups = [], known = [] } = clues();
  const unwarned = findProcesses(clues()).filter(
    ({ pid, group }) => !groups.includes(group) && !known.some((stray) => stray.pid === pid),
  );
  signalProcesses(unwarned, "SIGTERM");
  const untilMs = performance.now() + GRACE_MS;
  while (performance.now() < untilMs && findProcesses(clues()).some(({ hasEnded }) => !hasEnded)) await sleep(PRUNE_MS);
}
