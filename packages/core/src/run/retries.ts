import { UserError } from "@tslit/base";
import type { RunContext, Test } from "../model.ts";
import type { RunSettings } from "../run-settings.ts";
import type { FailedAttempt, Outcome } from "../results/outcome.ts";

export const MOST_RETRIES = 1000;
/** Of the logs of one test's failed attempts. They are joined in the end, and a string has a limit. */
const MOST_KEPT_CHARACTERS = 16_000_000;

/** The signals of the tests whose format has called `retrying` itself, so that core does not repeat the whole of it. */
const claimed = new WeakSet<AbortSignal>();

/** For a test whose own file names no number: its config's, or else the command line's. */
export function defaultRetries(test: Test, settings: RunSettings): number {
  return test.config.testRetryAttempts ?? settings.maxRetries ?? 0;
}

/** The attempts at one test. */
export class Retries {
  readonly #failures: FailedAttempt[] = [];
  #characters = 0;

  constructor(private readonly allowed: number) {
    if (allowed > MOST_RETRIES)
      throw new UserError(
        `testRetryAttempts and --max-retries-per-test may be at most ${MOST_RETRIES}, not ${allowed}`,
      );
  }

  /** The test's outcome, or undefined if it is to run again. */
  after(outcome: Outcome, elapsedMs: number, mayGoOn: boolean): Outcome | undefined {
    const failures = this.#failures;
    const name = typeof outcome?.code === "string" ? outcome.code : outcome?.code?.name;
    if (name === "FAIL" && failures.length < this.allowed && mayGoOn) {
      const log = String(outcome.output ?? "");
      const output =
        this.#characters > MOST_KEPT_CHARACTERS ? "This log was not kept: the earlier ones are too long.\n" : log;
      this.#characters += log.length;
      failures.push({ output, location: outcome.location, elapsedSeconds: elapsedMs / 1000 });
      return undefined;
    }
    const attempts = { used: failures.length + 1, allowed: this.allowed + 1 };
    if (failures.length === 0) return { ...outcome, attempts };
    return { ...outcome, code: name === "PASS" ? "FLAKYPASS" : outcome.code, attempts: { ...attempts, failures } };
  }
}

/** For a format that retries a part of its work, or knows a test's own number: calls `attempt` again after each FAIL. */
export function retrying(
  test: Test,
  context: RunContext,
  attempt: () => Promise<Outcome>,
  own: number | undefined,
): Promise<Outcome> {
  const byDefault = defaultRetries(test, context.settings);
  if (byDefault > 0) claimed.add(context.signal);
  const allowed = own ?? byDefault;
  return allowed === 0 ? attempt() : repeat(allowed, context, attempt, () => false);
}

/** Core's retries of a whole call of a format's `run`. */
export function retryingUnlessClaimed(
  allowed: number,
  context: RunContext,
  attempt: () => Promise<Outcome>,
): Promise<Outcome> {
  return repeat(allowed, context, attempt, (outcome) => claimed.has(context.signal) || outcome?.attempts !== undefined);
}

async function repeat(
  allowed: number,
  context: RunContext,
  attempt: () => Promise<Outcome>,
  isFinal: (outcome: Outcome) => boolean,
): Promise<Outcome> {
  for (let retries: Retries | undefined; ;) {
    const startedAtMs = performance.now();
    const outcome = await attempt();
    if (isFinal(outcome)) return outcome;
    retries ??= new Retries(allowed);
    const last = retries.after(outcome, performance.now() - startedAtMs, !context.signal.aborted);
    if (last) return last;
  }
}
