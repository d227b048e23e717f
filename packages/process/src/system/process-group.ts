import { signalJob } from "./windows/jobs.ts";

/** The time between SIGTERM and SIGKILL. */
export const GRACE_MS = 1000;

/** False if the group has no members. */
export function signalGroup(group: number, signal: "SIGTERM" | "SIGKILL" | 0): boolean {
  if (process.platform === "win32") return signalJob(group, signal);
  try {
    return process.kill(-group, signal);
  } catch {
    return false;
  }
}
