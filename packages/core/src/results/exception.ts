import { inspect } from "node:util";
import { errorCode, UserError } from "@tslit/base";

/** What a format threw, for a test's output: the message, and the frames that are in the user's own code. */
export function describeException(error: unknown): string {
  const { message, stack } = Object(error) as { message?: unknown; stack?: unknown };
  if (typeof message !== "string") return inspect(error);
  if (error instanceof UserError || errorCode(error) !== undefined || typeof stack !== "string") return message;
  const isUsersFrame = (line: string): boolean =>
    /^\s+at .*[/\\].*:\d+/.test(line) && !line.includes(TSLIT_DIST_DIRECTORY) && !line.includes("node:");
  return [String(error), ...stack.split("\n").filter(isUsersFrame)].join("\n");
}
