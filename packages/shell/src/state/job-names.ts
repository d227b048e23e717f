import { describeStatus } from "@tslit/process";
import type { Job, JobResult } from "./job.ts";

/**
 * The job that a word of `wait` or `kill` names: its process ID, "%" and its number, or for the latest one "%", "%+",
 * "%%" or "$!". That last is still text in a script that does not expand variables.
 */
export function findJob(word: string, jobs: readonly Job[]): Job | undefined {
  if (["%", "%+", "%%", "$!"].includes(word)) return jobs.at(-1);
  return jobs.findLast(({ id, number }) => word === id || word === `%${number}`);
}

export function describeJobEnd({ line }: Job, { status, command }: JobResult): string {
  return `the background job${line === undefined ? "" : ` from line ${line}`} (${command}) ${describeStatus(status)}`;
}
