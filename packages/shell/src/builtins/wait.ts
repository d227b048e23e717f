import { asBashStatus, isFault } from "@tslit/process";
import { ShellError } from "../state/shell-error.ts";
import { describeJobEnd, findJob } from "../state/job-names.ts";
import type { Job } from "../state/job.ts";
import type { Prepare } from "./builtin.ts";

/** Waits for the jobs that are named, or for all that nobody has waited for. Unlike bash's, it fails if any did. */
export const wait: Prepare =
  (args) =>
  async ({ shell, findings }) => {
    // A job that waited for itself would never end.
    const known = shell.job ? [] : shell.jobs;
    const jobs = args.length > 0 ? args.map((word) => namedJob(word, known)) : known.filter((job) => !job.isCollected);
    let status = 0;
    for (const job of jobs) {
      const result = await job.collect();
      // A crash stays one, whatever the later jobs did, so that `not` does not take it for the failure that it wants.
      if (result.status === 0 || isFault(status)) continue;
      status = isFault(result.status) ? result.status : asBashStatus(result.status);
      findings.reason = describeJobEnd(job, result);
      findings.cause = result.failure;
    }
    return status;
  };

function namedJob(word: string, jobs: readonly Job[]): Job {
  const job = findJob(word, jobs);
  if (job) return job;
  throw new ShellError(`wait: '${word}' is not a job of this shell; name one as $! or %1, or none to wait for all`);
}
