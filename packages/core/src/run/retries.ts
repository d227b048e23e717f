import { UserError } from "@tslit/base";
import type { RunContext, Test } from "../model.ts";
import type { RunSettings } from "../run-settings.ts";
import type { Attempts, FailedAttempt, Outcome } from "../results/outcome.ts";

export const MOST_RETRIES = 1000;
/** Of the logs of one test's failed attempts. They are joined in the end, and a string has a limit. */
const MOST_KEPT_CHARACTERS = 16_000_000;

/** The signals of the tests whose format has called `retrying` itself, so that core does not repeat the whole of it. */
const claimed = new WeakSet<AbortSignal>();

/** For a test whose own file names no number: its config's, or else the command line's. */
export function defaultRetries(test: Test, settings: RunSettings): number {
  return settings.noRetries ? 0 : (test.config.testRetryAttempts ?? settings.maxRetries ?? 0);
}

/** The attempts at one test. */
export class Retries {
  readonly failures: FailedAttempt[] = [];
  #characters = 0;

  /** The first attempt and the retries. */
  readonly allowed: number;

  constructor(retries: number) {
    this.allowed = retries + 1;
    if (retries > MOST_RETRIES)
      throw new UserError(
        `testRetryAttempts and --max-retries-per-test may be at most ${MOST_RETRIES}, not ${retries}`,
      );
  }

  /** The test's outcome, or undefined if it is to run again. */
  after(outcome: Outcome, elapsedMs: number, mayGoOn: boolean): Outcome | undefined {
    const { failures } = this;
    const name = typeof outcome?.code === "string" ? outcome.code : outcome?.code?.name;
    if (name === "FAIL" && failures.length + 1 < this.allowed && mayGoOn) {
      const log = String(outcome.output ?? "");
      const output =
        this.#characters > MOST_KEPT_CHARACTERS ? "This log was not kept: the earlier ones are too long.\n" : log;
      this.#characters += log.length;
      failures.push({ output, location: outcome.location, elapsedSeconds: elapsedMs / 1000 });
      return undefined;
    }
    const attempts = { used: failures.length + 1, allowed: this.allowed };
    if (failures.length === 0) return { ...outcome, attempts };
    return { ...outcome, code: name === "PASS" ? "FLAKYPASS" : outcome.code, attempts: { ...attempts, failures } };
  }
}

/** The verdict on a test that the end of the run kept from passing on a retry. Undefined if no attempt has failed. */
export function afterFailedAttempts(attempts: Pick<Attempts, "allowed" | "failures"> | undefined): Outcome | undefined {
  const last = attempts?.failures?.at(-1);
  if (!last) return undefined;
  const failures = attempts!.failures!.slice(0, -1);
  return { ...last, code: "FAIL", attempts: { used: failures.length + 1, allowed: attempts!.allowed, failures } };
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
  const allowed = context.settings.noRetries ? 0 : (own ?? byDefault);
  return allowed === 0 ? attempt() : repeat(allowed, test, context, attempt, () => false);
}

/** Core's retries of a whole call of a format's `run`. */
export function retryingUnlessClaimed(
  allowed: number,
  test: Test,
  context: RunContext,
  attempt: () => Promise<Outcome>,
): Promise<Outcome> {
  return repeat(
    allowed,
    test,
    context,
    attempt,
    (outcome) => claimed.has(context.signal) || outcome?.attempts !== undefined,
  );
}

async function repeat(
  allowed: number,
  test: Test,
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
    if (test.config.isolate) context.removeTemps(test);
  }
}
