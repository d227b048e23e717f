/** The time between SIGTERM and SIGKILL. */
export const GRACE_MS = 1000;

/** False if the group has no members. Windows has no groups: there it ends the one process. */
export function signalGroup(group: number, signal: "SIGTERM" | "SIGKILL" | 0): boolean {
  try {
    return process.kill(process.platform === "win32" ? group : -group, signal);
  } catch {
    return false;
  }
}
