import type { Outcome, RunContext, Test } from "@tslit/core";
import type { TestScript } from "./directives/test-script.ts";
import { MalformedTestError } from "./errors.ts";
import { LIMITS } from "./limits.ts";

/** Tries again after a FAIL, as often as the test allows, or else its config, or else the command line. */
export async function withRetries(
  script: TestScript,
  test: Test,
  context: RunContext,
  attempt: () => Promise<Outcome>,
): Promise<Outcome> {
  const retries = script.allowRetries ?? test.config.testRetryAttempts ?? context.settings.maxRetries;
  if (retries > LIMITS.retries) {
    const reason = `testRetryAttempts and --max-retries-per-test may be at most ${LIMITS.retries}, not ${retries}`;
    throw new MalformedTestError(script.file, undefined, reason);
  }
  if (retries === 0) return attempt();

  for (let used = 1; ; used++) {
    const outcome = await attempt();
    if (outcome.code === "FAIL" && used <= retries && !context.signal.aborted) continue;
    const code = outcome.code === "PASS" && used > 1 ? "FLAKYPASS" : outcome.code;
    return { ...outcome, code, attempts: { used, allowed: retries + 1 } };
  }
}
