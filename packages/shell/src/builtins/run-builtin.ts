import { InputTooLargeError, isSystemError, reasonFor, writeText } from "@tslit/process";
import { ShellError } from "../state/shell-error.ts";
import { BuiltinFailure, type BuiltinContext, type Run } from "./builtin.ts";

/** Turns a failure, such as a full disk, into a message and a status. */
export async function runBuiltin(run: Run, context: BuiltinContext): Promise<number> {
  try {
    return await run(context);
  } catch (error) {
    // A limit of ours is no verdict on the input, so `not` must not make a pass of it.
    if (error instanceof InputTooLargeError)
      throw new ShellError(`${context.name}: ${error.message}`, { kind: "internal" });
    if (!(error instanceof BuiltinFailure) && !isSystemError(error)) throw error;
    const { message, exitCode } =
      error instanceof BuiltinFailure ? error : new BuiltinFailure(`${context.name}: ${reasonFor(error)}\n`);
    await writeText(context.stderr, message).catch(() => {});
    return exitCode;
  }
}
