import type { LaunchWatcher, WatchedRun, WatchOptions } from "./launch-watcher.ts";
import { WarmHint } from "./warm-hint.ts";
import { openWarmTests } from "./warm-tests.ts";

/** Sets up warm launches if the run asks for them, and otherwise looks out for what they would gain. */
export async function watchLaunches(
  { tests, history }: Pick<WatchedRun, "tests" | "history">,
  options: WatchOptions,
  diagnose: WatchedRun["diagnose"],
): Promise<LaunchWatcher | undefined> {
  if (options.warm?.includes("none") || options.settings.noExecute) return undefined;
  const run = { tests, history, options, diagnose };
  if (!options.warm?.length && !tests.some((test) => test.config.warm.length > 0)) return new WarmHint(run);
  return openWarmTests(run);
}
