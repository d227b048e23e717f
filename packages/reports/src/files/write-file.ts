import { describeError, errorCode, UserError, writeFileAtomically } from "@tslit/base";
import { assertReplaceable } from "./replaceable.ts";

/** Text in pieces, or the bytes of a format that is not UTF-8. */
export type Contents = Iterable<string> | Uint8Array;

/** Writes all of `pieces` or nothing, and throws a `UserError` that names the file. */
export function writeOutputFile(file: string, pieces: Contents): void {
  try {
    assertReplaceable(file);
    writeFileAtomically(file, pieces);
  } catch (error) {
    rethrowWriteError(error, file);
  }
}

/** Returns only for a reader that has seen enough, as `head` has. An error with no code is a fault of ours. */
export function rethrowWriteError(error: unknown, destination: string): void {
  const code = errorCode(error);
  if (code === undefined) throw error;
  if (code !== "EPIPE") throw new UserError(`cannot write ${destination}: ${describeError(error)}`);
}
