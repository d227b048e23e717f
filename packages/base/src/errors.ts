import { getSystemErrorMap } from "node:util";

/** A fault in what the user gave us. Its message is shown as it is, with no stack trace. */
export class UserError extends Error {
  override readonly name = "UserError";
}

/** The reason alone: "no such file or directory" for a system error, else the message. */
export function describeError(error: unknown): string {
  if (typeof error !== "object" || error === null) return String(error);
  const { errno, message } = error as Partial<NodeJS.ErrnoException>;
  return (errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1]) ?? message ?? String(error);
}

/** A system error's code, such as "ENOENT". */
export function errorCode(error: unknown): string | undefined {
  return (error as Partial<NodeJS.ErrnoException> | null | undefined)?.code;
}

/** For an action whose failure is an answer, and no error. */
export function orUndefined<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
