import type { Turn } from "@tslit/base";
import type { Awaitable, Format, RunContext, Test } from "./model.ts";
import type { Outcome } from "./results/outcome.ts";

export function defineFormat<Data = undefined>(format: Format<Data>): Format<Data> {
  return format;
}

/**
 * Lets core call a format's `run` a little before the test's turn, so that a worker finds its next task waiting. Until
 * then the function may only read files, and call `runScript` or `runProgram` once with the turn. If that task passes,
 * so must the test, with no more work. For anything else it first awaits `context.takeTurn()`.
 */
export function runsAhead<Data>(
  run: (test: Test<Data>, context: RunContext, turn: Turn) => Awaitable<Outcome>,
): (test: Test<Data>, context: RunContext) => Awaitable<Outcome> {
  const call = (test: Test<Data>, context: RunContext): Awaitable<Outcome> => run(test, context, context.turn);
  // A function that does not take the turn cannot hand it on, so its programs would start without a slot.
  return run.length < 3 ? call : markAhead(call);
}

/**
 * `runsAhead` for tslit's own functions, which hand on `context.turn`. The mark is on the function, so a format that
 * spreads another and replaces `run` has none.
 */
export function markAhead<Run extends (test: never, context: RunContext, ...rest: never[]) => unknown>(run: Run): Run {
  return Object.assign(run, { runsAhead: true });
}

export function isMarkedAhead(run: object): boolean {
  return "runsAhead" in run;
}
