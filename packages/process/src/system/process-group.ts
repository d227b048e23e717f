import { orUndefined } from "@tslit/base";
import { signalJob } from "./windows/jobs.ts";

/** The time between SIGTERM and SIGKILL. */
export const GRACE_MS = 1000;

/** False if the group has no members. */
export function signalGroup(group: number, signal: "SIGTERM" | "SIGKILL" | 0): boolean {
  return process.platform === "win32" ? signalJob(group, signal) : signalProcess(-group, signal);
}

/** False if there is no such process, or it is not ours to signal. */
export function signalProcess(pid: number, signal: NodeJS.Signals | number): boolean {
  return orUndefined(() => process.kill(pid, signal)) ?? false;
}
