import type { FailureLocation, Outcome } from "@tslit/core";
import { UserError } from "@tslit/base";

/** A fault in a test's directives. Its message starts with the file and the line. */
export class MalformedTestError extends UserError {
  readonly location: FailureLocation;

  constructor(file: string, line: number | undefined, reason: string) {
    super(`${file}${line === undefined ? "" : `:${line}`}: ${reason}`);
    this.location = { file, line: line ?? 1, message: reason, kind: "malformed" };
  }
}

/** A fault in a piece of text, from code that does not know where the text stands. `locate` adds that. */
export class TextError extends Error {}

/** Gives a TextError its place, and leaves any other error as it is. */
export function locate(
  error: unknown,
  file: string,
  line: number | undefined,
  reword = (reason: string) => reason,
): unknown {
  return error instanceof TextError ? new MalformedTestError(file, line, reword(error.message)) : error;
}

/** The outcome of a malformed test. Any other error is thrown again. */
export function malformedOutcome(error: unknown): Outcome {
  if (!(error instanceof MalformedTestError)) throw error;
  return { code: "UNRESOLVED", output: error.message, location: error.location };
}

/** Gives the MalformedTestError that `action` throws. Any other error is thrown again. */
export function orMalformed<Result>(action: () => Result): Result | MalformedTestError {
  try {
    return action();
  } catch (error) {
    if (error instanceof MalformedTestError) return error;
    throw error;
  }
}
