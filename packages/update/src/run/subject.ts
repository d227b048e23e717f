import type { Format, Outcome, RunContext, Test } from "@tslit/core";
import { CannotUpdate, type CommandsRun, type RunShTestOptions, type ScriptFormat } from "@tslit/formats";

/** A test with the context that it runs in. */
export interface Subject {
  readonly test: Test;
  readonly context: RunContext;
}

/** A format whose scripts can be run with a record of what FileCheck and diff read. */
export type RecordingFormat = ScriptFormat & {
  runWith(test: Test, context: RunContext, options: RunShTestOptions): Promise<CommandsRun>;
};

export const canRecord = (format: Format | undefined): format is RecordingFormat =>
  format !== undefined && "runWith" in format;

export const formatOf = ({ test }: Subject): RecordingFormat => test.config.testFormat as RecordingFormat;

export const hasPassed = ({ code }: Outcome): boolean => code === "PASS" || code === "FLAKYPASS";

/** Runs the test once more, with no temporary files and its whole time limit. */
export async function runAgain<Result>({ test, context }: Subject, run: () => Promise<Result>): Promise<Result> {
  context.begin(test);
  context.removeTemps(test);
  const result = await run();
  if (context.signal.aborted) throw new CannotUpdate("it was stopped");
  return result;
}
