import { flakyPasses, hasFailure, type RunRecord, type StopReason } from "@tslit/core";

export const EXIT_STATUS = { success: 0, testFailed: 1, error: 2 } as const;

/** 128 and the signal's number, as a shell reports it. A limit that the user set has no status of its own. */
const STATUS_OF_STOP: Readonly<Partial<Record<StopReason, number>>> = {
  SIGHUP: 129,
  SIGINT: 130,
  SIGQUIT: 131,
  SIGPIPE: 141,
  SIGTERM: 143,
  aborted: EXIT_STATUS.error,
};

export interface Circumstances {
  /** Of a stop that came too late to cut the run short. */
  readonly stopReason?: StopReason;
  /** An error was reported, such as a report that could not be written. */
  readonly hadError?: boolean;
  readonly ignoreFail?: boolean;
  readonly failFlaky?: boolean;
}

export function exitStatusOf(
  record: RunRecord,
  { stopReason, hadError, ignoreFail, failFlaky }: Circumstances,
): number {
  const stopped = statusOfStop(stopReason ?? record.stopReason);
  if (stopped) return stopped;
  if (hadError) return EXIT_STATUS.error;
  const { results } = record;
  const hasFailed =
    hasFailure(results) || record.stopReason === "max-time" || (failFlaky && flakyPasses(results).length > 0);
  return hasFailed && !ignoreFail ? EXIT_STATUS.testFailed : EXIT_STATUS.success;
}

export function statusOfStop(reason: StopReason | undefined): number | undefined {
  return reason && STATUS_OF_STOP[reason];
}

/** Lost output is an error, unless the reader had seen enough and left. */
export function statusAfterOutput(status: number, failure: { readonly kind: string } | undefined): number {
  return failure?.kind === "error" && status < EXIT_STATUS.error ? EXIT_STATUS.error : status;
}
