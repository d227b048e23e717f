import type { Launch } from "../programs/launch.ts";

/** The terminal sends these to its whole foreground group, and so to tslit too. */
const KEYBOARD_SIGNALS = ["SIGINT", "SIGQUIT"] as const;

/**
 * Runs a program in tslit's own process group, with the terminal and no time limit, as a shell would. Meanwhile Ctrl-C
 * is that program's. `stdin` is a descriptor to read in place of the terminal. Gives the error if it could not start.
 */
export async function runInForeground(
  { executable, argv, cwd, env }: Launch,
  { stdin, signal }: { readonly stdin?: number; readonly signal: AbortSignal },
): Promise<string | undefined> {
  const { execa } = await import("execa");
  const ignore = (): void => {};
  const listeners = KEYBOARD_SIGNALS.map((name) => [name, process.listeners(name)] as const);
  for (const [name, earlier] of listeners) {
    process.on(name, ignore);
    for (const listener of earlier) process.off(name, listener);
  }
  try {
    const result = await execa(executable, argv.slice(1), {
      cwd,
      env,
      extendEnv: false,
      stdio: [(stdin as 0 | undefined) ?? "inherit", "inherit", "inherit"],
      cancelSignal: signal,
      cleanup: false,
      reject: false,
    });
    return result.exitCode === undefined && !result.isTerminated && !result.isCanceled
      ? result.originalMessage
      : undefined;
  } finally {
    // A signal that ended the program may not have been heard yet.
    await new Promise((resolve) => setImmediate(resolve));
    for (const [name, earlier] of listeners) {
      for (const listener of earlier) process.on(name, listener);
      process.off(name, ignore);
    }
  }
}
