import { describeException, diagnoseTo, whileSuspended, type Reporter } from "@tslit/core";
import { pauseProcesses } from "@tslit/process";
import { killAllNow } from "@tslit/shell";
import type { StopSwitch } from "../run/stop-switch.ts";
import type { Terminal } from "./terminal.ts";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

/**
 * While `work` runs, turns all that would end the process (a signal, a closed pipe, an exception in a callback of
 * the user's) into an orderly stop. SIGQUIT, or a second signal, does not wait for the running tests.
 */
export async function withOrderlyStops<T>(
  stops: StopSwitch,
  terminal: Terminal,
  emit: Reporter,
  work: () => Promise<T>,
): Promise<T> {
  let signalCount = 0;
  const onSignal = (signal: NodeJS.Signals): void => {
    const hurry = ++signalCount > 1 || signal === "SIGQUIT";
    stops.stop(signal as (typeof SIGNALS)[number], hurry);
    if (hurry) killAllNow();
  };
  const onException = (error: unknown): void => {
    diagnoseTo(emit)("error", `an exception came from outside any test: ${describeException(error)}`);
    stops.hadException = true;
    stops.stop("aborted");
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  process.on("SIGTSTP", suspend);
  process.on("uncaughtException", onException);
  terminal.onFailure = ({ kind }) => stops.stop(kind === "closed" ? "SIGPIPE" : "aborted");
  if (terminal.failure) terminal.onFailure(terminal.failure);
  try {
    return await work();
  } finally {
    // The last of the work may have been synchronous, so give a signal that came during it the time to arrive.
    await new Promise((resolve) => setImmediate(resolve));
    terminal.onFailure = undefined;
    process.off("SIGTSTP", suspend);
    process.off("uncaughtException", onException);
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
}

/** Ctrl-Z does not reach the tests, which have process groups of their own. `kill` returns when tslit is continued. */
function suspend(): void {
  whileSuspended(() => {
    const resume = pauseProcesses();
    process.kill(process.pid, "SIGSTOP");
    resume();
  });
}
