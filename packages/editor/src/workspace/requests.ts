// What the server offers beyond the protocol, for an editor's list of tests. Only the VS Code extension uses it.

export const LIST_TESTS = "tslit/listTests";
export const RUN_TESTS = "tslit/runTests";
/** A notification with a piece of what a run prints. */
export const RUN_OUTPUT = "tslit/runOutput";

/** The commands of the lenses. Each takes a file's URI, and the first also a line. */
export const RUN_COMMAND = "tslit.run";
export const UPDATE_COMMAND = "tslit.update";

export interface ListedTest {
  readonly name: string;
  readonly file: string;
}

export interface RunRequest {
  /** Paths or names of tests, as on the command line. */
  readonly targets: readonly string[];
  readonly update?: boolean;
}

export interface Verdict {
  readonly name: string;
  /** Such as "PASS". */
  readonly code: string;
  readonly isFailure: boolean;
  readonly seconds?: number;
  readonly failure?: { readonly file: string; readonly line: number; readonly message: string };
  readonly output: string;
}
