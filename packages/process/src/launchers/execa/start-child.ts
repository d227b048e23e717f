import { constants } from "node:os";
import type { ResultPromise } from "execa";
import type { Launch } from "../../programs/launch.ts";
import type { Exit } from "../launcher.ts";
import { statusOfExitCode } from "../../system/windows/exit-code.ts";

export type Execa = typeof import("execa").execa;

/** Plain data, since it may go to another thread. */
export interface ChildSpec extends Launch {
  readonly stdio: readonly (number | "pipe" | "ignore")[];
}

export type Subprocess = ResultPromise<{ stdio: ["pipe", "pipe", "pipe"]; buffer: false; reject: false }>;

/** If the result has no pid, it settles with the reason as its `cause`. */
export function startChild(execa: Execa, { executable, argv, cwd, env, stdio }: ChildSpec): Subprocess {
  return execa(executable, argv.slice(1), {
    argv0: argv[0],
    cwd,
    env,
    extendEnv: false,
    // execa's types know only the descriptors up to 9.
    stdio: stdio as ["pipe", "pipe", "pipe"],
    buffer: false,
    reject: false,
    cleanup: false,
    detached: process.platform !== "win32",
  });
}

/** Node reports a signal that it has no name for as an exit with 0. */
export function exitOf(subprocess: Subprocess): Promise<Exit> {
  return new Promise((resolve) => {
    subprocess.once("exit", (code, signal) =>
      resolve({ status: signal ? -constants.signals[signal] : statusOfExitCode(code!) }),
    );
  });
}
