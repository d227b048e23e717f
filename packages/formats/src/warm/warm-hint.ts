import path from "node:path";
import type { RunContext } from "@tslit/core";
import { openWarmRun, type FrequentLaunch } from "@tslit/process";
import type { TaskLaunches, LaunchWatcher, WatchedRun } from "./launch-watcher.ts";

const LONG_RUN_SECONDS = 5;
const LEAST_LAUNCHES = 16;
const MOST_PROGRAMS = 4;
/** About what a warm launch still costs. */
const FORK_MS = 2;
const LEAST_SHARE = 0.15;

/** After a long run without warm launches, measures how its busiest programs start, and says if that is worth saving. */
export class WarmHint implements LaunchWatcher {
  readonly #run: WatchedRun;
  readonly #frequent = new Map<string, FrequentLaunch>();

  constructor(run: WatchedRun) {
    this.#run = run;
  }

  planFor(): undefined {}
  close(): void {}

  record(_context: RunContext, { frequentLaunches = [] }: TaskLaunches): void {
    for (const { launch, count } of frequentLaunches) {
      const earlier = this.#frequent.get(launch.executable)?.count ?? 0;
      this.#frequent.set(launch.executable, { launch, count: earlier + count });
    }
  }

  async conclude(elapsedSeconds: number): Promise<undefined> {
    const busiest = [...this.#frequent.values()]
      .filter(({ count }) => count >= LEAST_LAUNCHES)
      .sort((left, right) => right.count - left.count)
      .slice(0, MOST_PROGRAMS);
    if (elapsedSeconds < LONG_RUN_SECONDS || busiest.length === 0) return;
    // Where warm launches cannot be had there is nothing to suggest.
    const servers = await openWarmRun(this.#run.options.env).catch(() => undefined);
    if (!servers) return;
    const gains: { name: string; seconds: number }[] = [];
    try {
      for (const { launch, count } of busiest) {
        // The test's own folder may be gone.
        const gainMs = ((await servers.measureStartMs({ ...launch, cwd: "/" })) ?? 0) - FORK_MS;
        if (gainMs > 0) gains.push({ name: path.basename(launch.executable), seconds: (count * gainMs) / 1000 });
      }
    } finally {
      servers.close();
    }
    const seconds = gains.reduce((sum, gain) => sum + gain.seconds, 0) / this.#run.options.settings.workers;
    if (seconds < elapsedSeconds * LEAST_SHARE) return;
    const names = gains.map(({ name }) => name).join(", ");
    this.#run.diagnose("note", `much of this run went to starting ${names}; --warm=auto would make it faster`);
  }
}
