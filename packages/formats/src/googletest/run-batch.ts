import type { BatchContext, Outcome } from "@tslit/core";
import { launch, type Launch } from "./launch.ts";
import type { Case, CaseData } from "./test-program.ts";
import { blame, judge } from "./verdicts.ts";

/** For each batch. A program that goes wrong whatever it runs would otherwise be launched twice for every case. */
const MAX_SEARCH_LAUNCHES = 100;

export async function runBatch(tests: readonly Case[], context: BatchContext<CaseData>): Promise<void> {
  const { program } = tests[0]!.data;
  if (program.listingFailure !== undefined) {
    return context.report(tests[0]!, { code: "FAIL", output: program.listingFailure });
  }
  const inOrder = tests.toSorted((one, other) => one.data.index - other.data.index);
  const runner = new CaseRunner(context);
  const outcomes = await runner.run(program.showsProgress === false ? inOrder.slice(0, 1) : inOrder);
  const programs = context.settings.recordPrograms ? [program.path] : undefined;
  for (const test of inOrder) {
    const outcome = outcomes.get(test);
    if (outcome === undefined) continue;
    const isPlain = programs === undefined && runner.notes.length === 0;
    context.report(test, isPlain ? outcome : { ...outcome, programs, notes: runner.notes.splice(0) });
  }
}

/** Runs cases, and when a run fails with no case to show for it, as after a leak, looks for the cause by halves. */
class CaseRunner {
  readonly notes: string[] = [];
  readonly #context: BatchContext<CaseData>;
  #launches = 0;

  constructor(context: BatchContext<CaseData>) {
    this.#context = context;
  }

  /** Gives at least one of the tests an outcome, unless the run is being stopped. */
  async run(tests: readonly Case[]): Promise<Map<Case, Outcome>> {
    if (this.#context.signal.aborted) return new Map();
    this.#launches++;
    const run = await launch(tests, this.#context);
    if (run === undefined) return this.run(tests.slice(0, 1));

    this.notes.push(...run.notes);
    const { outcomes, suspects } = judge(run);
    return suspects.length === 0 ? outcomes : new Map([...outcomes, ...(await this.#findCause(run, suspects))]);
  }

  async #findCause(run: Launch, suspects: readonly Case[]): Promise<Map<Case, Outcome>> {
    if (run.tests.length === 1) return new Map([[suspects[0]!, blame(run, suspects[0]!)]]);
    // With a failed case in the run the fault may well be that case's, so the others get a run without it.
    if (suspects.length < run.tests.length) return this.run(suspects);
    if (this.#launches >= MAX_SEARCH_LAUNCHES) {
      const remark = `This case was one of ${suspects.length} in that run, and may pass on its own.\n`;
      const brief = { ...run, stdout: run.stdout.slice(-4000) };
      return new Map(suspects.map((test) => [test, blame(brief, test, remark)]));
    }

    const half = Math.ceil(suspects.length / 2);
    const outcomes = new Map([...(await this.run(suspects.slice(0, half))), ...(await this.run(suspects.slice(half)))]);
    if (![...outcomes.values()].some(({ code }) => code === "FAIL" || code === "UNRESOLVED")) {
      const remark = `This case was the last of ${suspects.length} in that run. Neither half of them fails alone.\n`;
      outcomes.set(suspects.at(-1)!, blame(run, suspects.at(-1)!, remark));
    }
    return outcomes;
  }
}
