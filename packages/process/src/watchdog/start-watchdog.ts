// The watchdog is a shell in a session of its own that waits for a pipe to close, which happens however tslit ends. Only
// then does it start Node, to end what the record lists. A tslit that exits in order does that itself and kills it.
import path from "node:path";
import type { Launch } from "../programs/launch.ts";
import { recordDescriptor } from "../tracking/record.ts";
import { WATCHDOG_PROGRAM, NONE, once, processToken, replace } from "../tracking/shared-state.ts";

export interface WatchdogRequest extends Launch {
  /** Its descriptors are the pipe, our stdout and stderr, and this. */
  readonly record: number;
}

/**
 * It holds our output open, so that whoever waits for the end of that finds the tests gone. The subshell's entry in
 * /proc tells when tslit died, on the clock of the other processes' start times.
 */
const SCRIPT =
  'exec 4>&1 5>&2 > /dev/null 2>&1; read -r line; exec "$@" "$(read -r line < /proc/self/stat; echo "$line")"';
/** What Node may need in order to start. */
const PASSED_VARIABLES = ["LD_LIBRARY_PATH", "ELECTRON_RUN_AS_NODE"];

/** Does nothing if this process has a watchdog. `spawn` gives the pid, and leaves the pipe open for good. */
export function startWatchdog(spawn: (request: WatchdogRequest) => number = spawnWithNode): void {
  once("watchdog", () => {
    const record = recordDescriptor();
    if (record === NONE) return NONE;
    const command = [process.execPath, path.join(TSLIT_DIST_DIRECTORY, "bin", WATCHDOG_PROGRAM)];
    return spawn({
      executable: "/bin/sh",
      argv: ["sh", "-c", SCRIPT, "sh", ...command, String(process.pid), processToken()],
      cwd: "/",
      env: Object.fromEntries(
        PASSED_VARIABLES.flatMap((name) => (process.env[name] ? [[name, process.env[name]]] : [])),
      ),
      record,
    });
  });
}

function spawnWithNode({ executable, argv, cwd, env, record }: WatchdogRequest): number {
  const watchdog = process.getBuiltinModule("node:child_process").spawn(executable, argv.slice(1), {
    cwd,
    env,
    detached: true,
    stdio: ["pipe", 1, 2, record],
  });
  // Node has collected it by then, so its pid is free for a stranger.
  const forget = (): void => replace("watchdog", NONE);
  watchdog.on("exit", forget).on("error", forget).unref();
  (watchdog.stdin as import("node:net").Socket | null)?.unref();
  return watchdog.pid ?? NONE;
}
