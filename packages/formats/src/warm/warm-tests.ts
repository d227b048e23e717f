import {
  markAhead,
  type Outcome,
  type ProgramLaunches,
  type RunContext,
  type RunWrapper,
  type Test,
} from "@tslit/core";
import { describeError } from "@tslit/base";
import { openWarmRun, type WarmPlan, type WarmRun } from "@tslit/process";
import { LaunchTally } from "./launch-tally.ts";
import type { TaskLaunches, LaunchWatcher, WatchedRun } from "./launch-watcher.ts";

const MAX_PATIENCE_MS = 10_000;
/** How much of its time limit a test may lose to a server that is then refused. */
const PATIENCE_SHARE = 0.1;

/** A warm run saves about this share of a test's time, and a failure costs a whole cold run more. */
const MAX_FAILING_SHARE = 0.4;
const RECENT_TESTS = 40;

const CONFIRMING = "it was confirming a result";

/** One run of a test. */
interface Attempt {
  readonly plan: WarmPlan;
  /** "bash" is among them if tslit's own shell ran a script that was meant for it. */
  readonly warmPrograms: Set<string>;
  metBusyProgram: boolean;
}

export async function openWarmTests(run: WatchedRun): Promise<LaunchWatcher | undefined> {
  try {
    return new WarmTests(run, await openWarmRun(run.options.env));
  } catch (error) {
    run.diagnose("note", `warm launches have no effect here, and every program runs cold: ${describeError(error)}`);
    return undefined;
  }
}

/** Runs each test warm, and once more cold unless it plainly passed. */
class WarmTests implements LaunchWatcher {
  readonly #run: WatchedRun;
  readonly #servers: WarmRun;
  readonly #startedAtMs = Date.now();
  readonly #attempts = new WeakMap<RunContext, Attempt>();
  readonly #plans = new Map<Test["config"], WarmPlan>();
  readonly #tally = new LaunchTally();
  /** Of the latest tests that did not fail in the last run, whether each passed. */
  readonly #recentPasses: boolean[] = [];
  #isClosed = false;

  constructor(run: WatchedRun, servers: WarmRun) {
    this.#run = run;
    this.#servers = servers;
  }

  readonly wrapper: RunWrapper = markAhead<RunWrapper>(async (test, context, run) => {
    const plan = this.#planOf(test);
    if (plan.names.length === 0 || this.#isClosed) return run();
    const coldBecause = this.#reasonToStayCold(test);
    const first = this.#beginAttempt(context, coldBecause ? { ...plan, coldBecause } : plan);
    const warm = await run().finally(() => this.#attempts.delete(context));
    if (first.metBusyProgram) this.#giveUp(test);
    const isPass = isPlainPass(test, context, warm);
    if (!this.#run.history.of(test)?.failed && this.#recentPasses.push(isPass) > RECENT_TESTS)
      this.#recentPasses.shift();
    const programs = [...first.warmPrograms].join(", ");
    const needsConfirming = first.metBusyProgram || (programs !== "" && !isPass);
    if (!needsConfirming || context.signal.aborted) return warm;

    await context.takeTurn();
    context.begin(test);
    context.removeTemps(test);
    this.#beginAttempt(context, { ...plan, coldBecause: CONFIRMING });
    const cold = await run().finally(() => this.#attempts.delete(context));
    const hadNoVerdict = first.metBusyProgram || warm?.location?.kind === "internal";
    if (hadNoVerdict || context.signal.aborted || hasPassed(cold) === hasPassed(warm)) return cold;
    const [warmVerb, coldVerb] = hasPassed(cold) ? ["failed", "passed"] : ["passed", "failed"];
    const advice = "The cold result counts. Unless the test is flaky, keep that program out of --warm";
    this.#run.diagnose("warning", `${test.name} ${warmVerb} with ${programs} warm and ${coldVerb} cold. ${advice}`);
    return cold;
  });

  planFor(context: RunContext): WarmPlan | undefined {
    return this.#attempts.get(context)?.plan;
  }

  record(context: RunContext, result: TaskLaunches): void {
    const attempt = this.#attempts.get(context);
    if (!attempt || attempt.plan.coldBecause === CONFIRMING) return;
    for (const launch of result.warmLaunches ?? []) {
      this.#tally.add(launch);
      if (launch.reason === undefined) attempt.warmPrograms.add(launch.program);
    }
    attempt.metBusyProgram ||= result.metBusyProgram === true;
  }

  close(): void {
    this.#isClosed = true;
    this.#servers.close();
  }

  async conclude(): Promise<readonly ProgramLaunches[]> {
    return this.#tally.summary([...this.#plans.values()].flatMap(({ names }) => names));
  }

  #beginAttempt(context: RunContext, plan: WarmPlan): Attempt {
    const attempt: Attempt = { plan, warmPrograms: new Set(), metBusyProgram: false };
    this.#attempts.set(context, attempt);
    return attempt;
  }

  #reasonToStayCold(test: Test): string | undefined {
    // A config's own updaters edit a test as soon as it fails, before the failure could be confirmed.
    if (this.#run.options.updateTests) return "--update-tests is on";
    // It will most likely fail again, and then a warm run would be wasted.
    if (this.#run.history.of(test)?.failed) return "its test failed in the last run";
    const failures = this.#recentPasses.filter((isPass) => !isPass).length;
    return failures > RECENT_TESTS * MAX_FAILING_SHARE ? "many tests were failing" : undefined;
  }

  #giveUp({ name }: Test): void {
    if (this.#isClosed) return;
    this.close();
    this.#run.diagnose("note", `${name} writes into a program that may have a server, so the rest of the run is cold`);
  }

  #planOf({ config }: Test): WarmPlan {
    let plan = this.#plans.get(config);
    if (plan) return plan;
    const { warm: names, timeout: timeoutSeconds = config.timeout, repeat } = this.#run.options;
    plan = {
      run: this.#servers.run,
      native: this.#servers.native,
      names: names?.length ? names : config.warm,
      patienceMs: Math.min(MAX_PATIENCE_MS, (timeoutSeconds || Infinity) * 1000 * PATIENCE_SHARE),
      testCount: this.#run.tests.length * repeat,
      startedAtMs: this.#startedAtMs,
    };
    this.#plans.set(config, plan);
    return plan;
  }
}

/** A pass of a test that is meant to fail would fail the run, so it needs confirming as much as a failure does. */
function isPlainPass(test: Test, context: RunContext, outcome: Outcome): boolean {
  return hasPassed(outcome) && !context.isExpectedToFail(test, outcome.expectsFailure === true);
}

/** A format may be a user's, and give anything. */
function hasPassed(outcome: Outcome | undefined): boolean {
  const isPass = ({ code }: Pick<Outcome, "code">): boolean =>
    (typeof code === "string" ? code : code?.name) === "PASS";
  return !!outcome && isPass(outcome) && Object.values(outcome.subResults ?? {}).every(isPass);
}
