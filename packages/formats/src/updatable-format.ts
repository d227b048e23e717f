import type { Format, RunContext, Test } from "@tslit/core";

/** A format that knows what `--update-tests` should write for a test that failed. */
export type UpdatableFormat = Format & {
  /** Runs the test again, and writes nothing. The caller writes the files, tries the test, and keeps or undoes them. */
  proposeUpdate(test: Test, context: RunContext): Promise<ProposedUpdate>;
};

export type ProposedUpdate =
  | { readonly files: readonly { readonly file: string; readonly contents: Uint8Array }[] }
  /** Completes "not updated: ...". */
  | { readonly refusal: string };

export function proposesUpdates(format: Format | undefined): format is UpdatableFormat {
  return format !== undefined && "proposeUpdate" in format;
}
