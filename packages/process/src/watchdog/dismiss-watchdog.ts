import { NONE, once, peek, processToken, replace } from "./shared-state.ts";
import { sweep } from "./sweep.ts";

/** Must come on the main thread before a worker or the guard starts. */
export function dismissGuardAtExit(): void {
  once("exitHook", () => {
    process.on("exit", dismissGuard);
    return 1;
  });
}

/** Does the guard's work and ends it, which is quicker than letting it wake. */
function dismissGuard(): void {
  const pid = once("guard", () => NONE);
  if (pid === NONE) return;
  replace("guard", NONE);
  sweep(peek("record"), processToken());
  try {
    process.kill(pid, "SIGKILL");
  } catch {
    // Somebody else has ended it.
  }
}
