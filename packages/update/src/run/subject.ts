import type { Format, Outcome, RunContext, Test } from "@tslit/core";
import { CannotUpdate, type ShTestFormat } from "@tslit/formats";

/** A test with the context that it runs in. */
export interface Subject {
  readonly test: Test;
  readonly context: RunContext;
}

/** Whether its scripts can be run with a record of what FileCheck and diff read. */
export const canRecord = (format: Format | undefined): format is ShTestFormat =>
  format !== undefined && "runWith" in format;

export const formatOf = ({ test }: Subject): ShTestFormat => test.config.testFormat as ShTestFormat;

export const hasPassed = ({ code }: Outcome): boolean => code === "PASS" || code === "FLAKYPASS";

/** Runs the test once more, with no temporary files and its whole time limit. */
export async function runAgain<Result>({ test, context }: Subject, run: () => Promise<Result>): Promise<Result> {
  context.begin(test);
  context.removeTemps(test);
  const result = await run();
  if (context.signal.aborted) throw new CannotUpdate("it was stopped");
  return result;
}
