import type { Environment, ResourceLimits } from "@tslit/process";
import type { Job } from "./job.ts";

/** What one command leaves for the next. Each field is replaced, never edited, so a shallow copy is a subshell. */
export interface ShellState {
  cwd: string;
  /** Where we stand in for bash, after a `cd`. bash stays in that very folder, whatever becomes of its name. */
  folderIdentity?: string;
  env: Environment;
  /** The variables that programs do not get. Undefined unless the script expands variables. */
  variables: Environment | undefined;
  /** That of the last pipeline, which is negative for a signal. */
  status: number;
  /** Every background job so far, the oldest first. */
  jobs: readonly Job[];
  /** The job that this shell runs, if it is not the script's own. */
  job: Job | undefined;
  directoryStack: readonly string[];
  umask: number | undefined;
  limits: ResourceLimits;
}

export function initialState(cwd: string, env: Environment, expandsVariables = false): ShellState {
  const variables = expandsVariables ? {} : undefined;
  return { cwd, env, variables, status: 0, jobs: [], job: undefined, directoryStack: [], umask: undefined, limits: {} };
}
