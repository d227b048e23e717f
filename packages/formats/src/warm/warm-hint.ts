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
    const names: string[] = [];
    let wantedMs = elapsedSeconds * 1000 * LEAST_SHARE * this.#run.options.settings.workers;
    try {
      // Each measurement delays the end of the run, so they stop once the gain is known to be enough.
      for (const { launch, count } of busiest) {
        if (wantedMs <= 0) break;
        // The test's own folder may be gone.
        const gainMs = ((await servers.measureStartMs({ ...launch, cwd: "/" })) ?? 0) - FORK_MS;
        if (gainMs <= 0) continue;
        names.push(path.basename(launch.executable));
        wantedMs -= count * gainMs;
      }
    } finally {
      servers.close();
    }
    if (wantedMs > 0) return;
    const fact = `much of this run went to starting ${names.join(", ")}`;
    this.#run.diagnose("note", `${fact}; --warm=auto would make it faster`);
  }
}
