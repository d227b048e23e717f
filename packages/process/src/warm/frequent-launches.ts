import type { Launch } from "../programs/launch.ts";
import type { FrequentLaunch } from "./plan.ts";

const FIRST_REPORT = 8;
/** Reports thin out, so that they cost a long run next to nothing. */
const GROWTH = 1.5;
const MAX_PROGRAMS = 1024;

const tallies = new Map<string, { count: number; reported: number }>();

/** Counts this thread's launches of each program, and now and then gives a report for the main thread. */
export function countLaunch(launch: Launch): FrequentLaunch | undefined {
  let tally = tallies.get(launch.executable);
  if (tally === undefined) {
    if (tallies.size === MAX_PROGRAMS) tallies.clear();
    tallies.set(launch.executable, (tally = { count: 0, reported: 0 }));
  }
  if (++tally.count < Math.max(FIRST_REPORT, tally.reported * GROWTH)) return undefined;
  const count = tally.count - tally.reported;
  tally.reported = tally.count;
  const { executable, argv, cwd, env } = launch;
  return { launch: { executable, argv, cwd, env }, count };
}
