import type { Format, RunContext, Test } from "@tslit/core";

/** New contents for a file. */
export interface Change {
  /** A real path. */
  readonly file: string;
  /** Undefined if the file is new. */
  readonly before: Buffer | undefined;
  readonly after: Buffer;
}

/** Why --update-tests leaves a test as it is. The message follows "not updated: ". */
export class CannotUpdate extends Error {}

/** A format that works out its own edits for --update-tests. */
export type RevisingFormat = Format & {
  /**
   * Runs a test that has failed, and returns the changes after which it should pass, or throws a CannotUpdate. It
   * writes nothing: the caller does that, runs the test again, and keeps or undoes the changes. `localPaths` is
   * global, and finds the paths of this checkout in text that has one character for each byte.
   */
  revise(test: Test, context: RunContext, localPaths: RegExp): Promise<Change[]>;
};

export function revisesTests(format: Format | undefined): format is RevisingFormat {
  return format !== undefined && "revise" in format;
}
