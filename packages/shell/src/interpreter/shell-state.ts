import type { ResourceLimits } from "../launch/limits.ts";
import type { Environment } from "../script.ts";

/** What one command leaves for the next. Each field is replaced, never edited, so a shallow copy is a subshell. */
export interface ShellState {
  cwd: string;
  env: Environment;
  directoryStack: readonly string[];
  umask: number | undefined;
  limits: ResourceLimits;
}

export function initialState(cwd: string, env: Environment): ShellState {
  return { cwd, env, directoryStack: [], umask: undefined, limits: {} };
}
