import type { TestRunOptions } from "@tslit/core";
import { UserError } from "@tslit/base";
import { Secrets } from "@tslit/shell";
import type { ResolvedOptions } from "./options.ts";
import { toPattern } from "./patterns.ts";

/** The scheduler's options, as far as the user's alone decide them. */
export function testRunOptions(
  options: ResolvedOptions,
): Omit<TestRunOptions, "parallelismGroups" | "wrappers" | "environment" | "emit" | "xfail" | "xfailNot"> {
  const { rerunFailedSerially, repeat } = options;
  if (rerunFailedSerially !== undefined && repeat > 1)
    throw new UserError("--repeat counts failures and --rerun-failed-serially excuses them; use one of the two");
  const { secretVariables } = options.settings;
  const env = options.env as Record<string, string>;
  return {
    hideSecrets: secretVariables.length > 0 ? new Secrets({ secretVariables, env }).hide : undefined,
    settings: options.settings,
    repeat,
    keepStaleTemps: options.keepStaleTemps ?? false,
    timeoutSeconds: options.timeout,
    maxTimeSeconds: options.maxTime,
    maxFailures: options.maxFailures,
    rerunFailed:
      rerunFailedSerially === undefined ? undefined : toPattern(rerunFailedSerially, "", "--rerun-failed-serially"),
    slowSeconds: options.slowAfter,
    scratchRoot: options.scratchRoot,
    excludeXfail: options.excludeXfail ?? false,
  };
}
