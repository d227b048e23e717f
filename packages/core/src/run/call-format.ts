import { once } from "node:events";
import { isMarkedAhead } from "../format.ts";
import type { BatchContext, RunContext, Test } from "../model.ts";
import type { RunSettings } from "../run-settings.ts";
import { exceptionOutcome } from "../results/exception.ts";
import type { Outcome } from "../results/outcome.ts";
import type { TestFiles } from "../scratch/test-files.ts";
import { defaultRetries, retryingUnlessClaimed } from "./retries.ts";
import type { Setups } from "./setups.ts";
import { isExpectedToFail, type XfailOptions } from "./verdict.ts";

/** Wraps the run of each test that is not in a batch. Like a format's `run`, it may be marked with `runsAhead`. */
export type RunWrapper = (test: Test, context: RunContext, run: () => Promise<Outcome>) => Promise<Outcome>;

export interface CallOptions extends XfailOptions {
  readonly settings: RunSettings;
  /** The innermost first. */
  readonly wrappers: readonly RunWrapper[];
  /** The names of the tests that --unsupported lists. */
  readonly unsupported?: ReadonlySet<string>;
}

/** Calls the format of some tests, inside the run's wrappers and retries, unless their outcome is known without it. */
export class FormatCaller {
  readonly #wrappersRunAhead: boolean;

  constructor(
    private readonly options: CallOptions,
    private readonly files: TestFiles,
    private readonly setups: Setups,
  ) {
    this.#wrappersRunAhead = options.wrappers.every(isMarkedAhead);
  }

  /** Whether the call may come before the test's turn. The pass of a test that --xfail names counts as a failure. */
  runsAhead(test: Test): boolean {
    const format = test.config.testFormat!;
    if (!("run" in format) || isExpectedToFail(test, false, this.options)) return false;
    if (this.#foregoneOutcome(test)) return true;
    return this.#wrappersRunAhead && isMarkedAhead(format.run) && !this.#needsSetup(test);
  }

  async call(tests: readonly Test[], context: BatchContext): Promise<void> {
    const toRun = tests.filter((test) => {
      const foregone = this.#foregoneOutcome(test);
      if (foregone) context.report(test, foregone);
      return !foregone;
    });
    const test = toRun[0];
    if (test === undefined) return;
    const format = test.config.testFormat!;
    if (this.#needsSetup(test) && !(await isLeftOut(test, context)) && !(await this.#setUp(toRun, context))) return;
    const given = this.files.enter(test);
    if (!("run" in format)) {
      if (test !== tests[0]) context.begin(test);
      return given === test ? format.runBatch(toRun, context) : format.runBatch([given], standingFor(test, context));
    }

    const own = given === test ? context : standingFor(test, context);
    const retries = format.handlesRetries ? 0 : defaultRetries(test, this.options.settings);
    const attempt = (): Promise<Outcome> => Promise.resolve(format.run(given, own));
    let run = retries === 0 ? attempt : () => retryingUnlessClaimed(retries, given, own, attempt);
    for (const wrapper of this.options.wrappers) run = wrapper.bind(undefined, given, own, run);
    context.report(test, await run());
  }

  #foregoneOutcome(test: Test): Outcome | undefined {
    const { settings, unsupported } = this.options;
    if (test.config.unsupported) return { code: "UNSUPPORTED", output: "Test is unsupported" };
    if (unsupported?.has(test.name))
      return { code: "UNSUPPORTED", output: "Test is marked as unsupported by --unsupported or LIT_UNSUPPORTED" };
    return settings.noExecute && !test.config.testFormat!.handlesNoExecute ? { code: "PASS" } : undefined;
  }

  #needsSetup(test: Test): boolean {
    return !this.options.settings.noExecute && this.setups.isPending(test);
  }

  /** Whether the tests, which share a config, may go on. */
  async #setUp(tests: readonly Test[], { signal, whileClockStops, report }: BatchContext): Promise<boolean> {
    try {
      if (!signal.aborted)
        await whileClockStops(() => Promise.race([this.setups.run(tests[0]!), once(signal, "abort")]));
      return !signal.aborted;
    } catch (error) {
      for (const test of tests) report(test, exceptionOutcome(test, error, "setup() failed"));
      return false;
    }
  }
}

/** Asks the format, as --no-execute does, whether the test would run at all. Under that signal no program can start. */
async function isLeftOut(test: Test, context: RunContext): Promise<boolean> {
  const format = test.config.testFormat!;
  if (!("run" in format) || !format.handlesNoExecute) return false;
  const settings = { ...context.settings, noExecute: true };
  const tempBase = (): string => test.sourcePath;
  const outcome = await format.run(test, { ...context, settings, tempBase, signal: AbortSignal.abort() });
  return outcome?.code === "UNSUPPORTED" || outcome?.code === "EXCLUDED";
}

/** For an isolated test, which is alone in its call: the format knows a copy, and the scheduler the test itself. */
function standingFor(test: Test, context: BatchContext): BatchContext {
  return { ...context, begin: () => context.begin(test), report: (_, outcome) => context.report(test, outcome) };
}
