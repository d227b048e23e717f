import { hasTimedOut, type BatchContext } from "@tslit/core";
import { launch, type Launch } from "./launch.ts";
import { hasFailed, neverTornDown, type CaseOutcome, type Outcomes } from "./outcomes.ts";
import type { Case, CaseData } from "./test-program.ts";
import { judge, type Fault } from "./verdicts.ts";

/** For each batch. A program that goes wrong whatever it runs would otherwise be launched twice for every case. */
const MAX_SEARCH_LAUNCHES = 100;
/** For each case. Every search for the cause of a hang in a tear-down costs a whole timeout. */
const MAX_HANGS = 3;

/** How many of the tear-downs that a case has shared ran out of time. */
const hangs = new WeakMap<Case, number>();
/** What was still to be confirmed when a timeout ended the batch. Core calls for these cases again. */
const awaitingConfirmation = new WeakMap<Case, CaseOutcome>();

/** Runs cases, and runs again those whose verdicts one run leaves in doubt. */
export class CaseRunner {
  readonly notes: string[] = [];
  readonly #context: BatchContext<CaseData>;
  #launches = 0;

  constructor(context: BatchContext<CaseData>) {
    this.#context = context;
  }

  /** Gives at least one of the tests an outcome, unless the run is being stopped. */
  run(tests: readonly Case[]): Promise<Outcomes> {
    const earlier: Outcomes = new Map();
    for (const test of tests) {
      if (awaitingConfirmation.has(test)) earlier.set(test, awaitingConfirmation.get(test)!);
      awaitingConfirmation.delete(test);
    }
    return earlier.size > 0 ? this.#confirm(earlier) : this.#run(tests);
  }

  async #run(tests: readonly Case[], earlier?: Outcomes): Promise<Outcomes> {
    if (this.#context.signal.aborted) return new Map();
    this.#launches++;
    const run = await launch(tests, this.#context);
    if (run === undefined) return this.#run(tests.slice(0, 1));
    if (earlier !== undefined && provesNothing(run)) return earlier;

    this.notes.push(...run.notes);
    const { settled, faults, unconfirmed, stuck = [] } = judge(run);
    for (const test of hasTimedOut(this.#context.signal) ? stuck : []) {
      hangs.set(test, (hangs.get(test) ?? 0) + 1);
      if (hangs.get(test)! >= MAX_HANGS && unconfirmed.delete(test)) settled.set(test, neverTornDown(run, test));
    }
    const add = (outcomes: Outcomes): void => outcomes.forEach((outcome, test) => settled.set(test, outcome));
    for (const fault of faults) add(await this.#findCause(fault, run));
    if (unconfirmed.size > 0) add(await this.#confirm(unconfirmed));
    return settled;
  }

  async #confirm(earlier: Outcomes): Promise<Outcomes> {
    const tests = [...earlier.keys()].sort((one, other) => one.data.index - other.data.index);
    if (!this.#context.signal.aborted) return this.#run(tests, earlier);
    if (!hasTimedOut(this.#context.signal)) return earlier;
    earlier.forEach((outcome, test) => awaitingConfirmation.set(test, outcome));
    return new Map();
  }

  /** Runs the suspects without the other cases, and then by halves. */
  async #findCause({ suspects, hasOtherSuspect, blame }: Fault, run: Launch): Promise<Outcomes> {
    const last = suspects.at(-1)!;
    if (run.tests.length === 1) return new Map([[last, blame(last)]]);
    const wereAlone = suspects.length === run.tests.length;
    if (wereAlone && this.#launches >= MAX_SEARCH_LAUNCHES) {
      const remark = `This case was one of ${suspects.length} in that run, and may pass on its own.\n`;
      return new Map(suspects.map((test) => [test, withRemark(blame(test, true), remark)]));
    }

    const half = Math.ceil(suspects.length / 2);
    const outcomes = wereAlone
      ? new Map([...(await this.#run(suspects.slice(0, half))), ...(await this.#run(suspects.slice(half)))])
      : await this.#run(suspects);
    if (hasOtherSuspect || this.#context.signal.aborted || [...outcomes.values()].some(hasFailed)) return outcomes;
    const finding = wereAlone ? "Neither half of them fails alone" : "They do not fail without the other cases";
    return outcomes.set(
      last,
      withRemark(blame(last), `This case was the last of ${suspects.length} in that run. ${finding}.\n`),
    );
  }
}

/** A program that only imitates GoogleTest may run the wrong cases, or none. */
function provesNothing({ tests, progress, report, ending }: Launch): boolean {
  if (progress.hasStrayed) return true;
  if (typeof report === "string") return ending.kind === "exited" && !progress.hasSeenProgressLine;
  const asked = new Set(tests.map(({ data }) => data.fullName));
  return [...report.cases].some(([name, { failures }]) => failures.length > 0 && !asked.has(name));
}

function withRemark(outcome: CaseOutcome, remark: string): CaseOutcome {
  return { ...outcome, output: `${outcome.output}${remark}` };
}
