import { sleep } from "@tslit/base";
import { resources } from "../worker/worker-resources.ts";
import type { Environment, Launch } from "../programs/launch.ts";
import { GRACE_MS, signalGroup } from "../system/process-group.ts";
import { lockLimitTag, newLockLimit, testTag } from "../tracking/tags.ts";
import { HAS_PROC, type Moment } from "../system/process-table.ts";
import { findProcesses, killProcesses, signalProcesses, type ProcessQuery } from "../tracking/orphans.ts";

/** How often groups that have emptied are forgotten. The system would take far longer to use their numbers again. */
const PRUNE_MS = 50;

/**
 * What the programs of one task have left running. Looking for orphans takes system calls, so it is done only for a task
 * that used bash, was stopped or is seen to have left something. The end of the run finds those of the other tasks.
 */
export class ProcessCleanup {
  /** Those whose leader has exited and left others running. */
  private readonly groups = new Set<number>();
  private pruneTimer: NodeJS.Timeout | undefined;
  private mayHaveOrphans = false;
  private since: Moment | undefined;
  private testEnvironment: Environment | undefined;
  private lockLimit: string | undefined;

  get needsTimers(): boolean {
    return this.pruneTimer !== undefined;
  }

  noteLaunch(pid: number, { executable, env }: Launch): void {
    this.since ??= { pid, atMs: performance.now() };
    if (env.LIT_CURRENT_TESTCASE !== undefined) this.testEnvironment ??= env;
    this.mayHaveOrphans ||= executable.endsWith("/bash");
  }

  suspectOrphans(): void {
    this.mayHaveOrphans = true;
  }

  tagForBash(): string {
    this.mayHaveOrphans = true;
    return HAS_PROC ? `ulimit -S -x ${(this.lockLimit ??= newLockLimit())} 2>/dev/null; ` : "";
  }

  keepGroup(leader: number): void {
    this.mayHaveOrphans = true;
    this.groups.add(leader);
    resources.groups.negate(leader);
    this.pruneTimer ??= setInterval(() => {
      for (const group of this.groups) {
        if (signalGroup(group, 0)) continue;
        this.groups.delete(group);
        resources.groups.delete(group);
      }
    }, PRUNE_MS);
  }

  async end(): Promise<void> {
    if (this.since === undefined || !(this.mayHaveOrphans || resources.isStopping)) return;
    const tags = [
      this.lockLimit && lockLimitTag(this.lockLimit),
      this.testEnvironment && testTag(this.testEnvironment),
    ];
    const query = (): ProcessQuery => ({
      groups: [...this.groups],
      known: resources.isStopping ? resources.orphans() : [],
      tags: tags.filter((tag) => typeof tag === "function"),
      since: this.since,
    });
    if (resources.isStopping) await giveTimeToEnd(query);
    clearInterval(this.pruneTimer);
    killProcesses(query());
    for (const group of this.groups) {
      signalGroup(group, "SIGKILL");
      resources.groups.delete(group);
    }
  }
}

/** The main thread has sent SIGTERM to those that it could tell, but it does not know the tags. */
async function giveTimeToEnd(query: () => ProcessQuery): Promise<void> {
  const { groups = [], known = [] } = query();
  const unwarned = findProcesses(query()).filter(
    ({ pid, group }) => !groups.includes(group) && !known.some((orphan) => orphan.pid === pid),
  );
  signalProcesses(unwarned, "SIGTERM");
  const untilMs = performance.now() + GRACE_MS;
  while (performance.now() < untilMs && findProcesses(query()).some(({ hasEnded }) => !hasEnded)) await sleep(PRUNE_MS);
}
