import { signalProcess } from "../system/process-group.ts";
import { NONE, once, peek, processToken, replace } from "../tracking/shared-state.ts";
import { sweep } from "./sweep.ts";

/** Must come on the main thread before a worker or the watchdog starts. */
export function dismissWatchdogAtExit(): void {
  once("exitHook", () => {
    process.on("exit", dismissWatchdog);
    return 1;
  });
}

/** Does the watchdog's work and ends it, which is quicker than letting it wake. */
function dismissWatchdog(): void {
  const pid = once("watchdog", () => NONE);
  if (pid === NONE) return;
  replace("watchdog", NONE);
  sweep(peek("record"), processToken());
  signalProcess(pid, "SIGKILL");
}
