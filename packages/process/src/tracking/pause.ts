import { findProcesses, signalProcesses, stopProcesses } from "./orphans.ts";
import { readClaims, readEntries } from "./record.ts";
import { processToken, replace, waitWhile } from "./shared-state.ts";
import { lockLimitTag, runTag } from "./tags.ts";

/**
 * For Ctrl-Z, which the terminal sends only to tslit's own group. Stops every process that tslit has started, directly
 * or not, and holds back the workers' launches. Gives the function that lets them all go on.
 */
export function pauseProcesses(): () => void {
  replace("paused", 1);
  const query = {
    parent: process.pid,
    groups: readEntries().entries.map(Math.abs),
    tags: [lockLimitTag(processToken()), ...readClaims().map(({ folder }) => runTag(folder))],
  };
  // What a test has stopped itself must stay so.
  const wereStopped = new Set(findProcesses(query).flatMap(({ pid, isStopped }) => (isStopped ? [pid] : [])));
  const paused = stopProcesses(query).filter(({ pid }) => !wereStopped.has(pid));
  return () => {
    signalProcesses(paused, "SIGCONT");
    replace("paused", 0);
  };
}

export function waitWhilePaused(): void {
  waitWhile("paused", 1);
}
