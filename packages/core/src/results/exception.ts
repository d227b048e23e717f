import { inspect } from "node:util";
import { errorCode, UserError } from "@tslit/base";
import type { Outcome } from "./outcome.ts";

const MOST_EXCERPT_LINES = 12;

/** What a format threw, for a test's output: the message, and the frames that are in the user's own code. */
export function describeException(error: unknown): string {
  const { message, stack } = Object(error) as { message?: unknown; stack?: unknown };
  if (typeof message !== "string") return inspect(error);
  if (error instanceof UserError || errorCode(error) !== undefined || typeof stack !== "string") return message;
  const isUsersFrame = (line: string): boolean =>
    /^\s+at .*[/\\].*:\d+/.test(line) && !line.includes(TSLIT_DIST_DIRECTORY) && !line.includes("node:");
  return [String(error), ...stack.split("\n").filter(isUsersFrame)].join("\n");
}

/** The outcome of a test for which the user's code threw. */
export function exceptionOutcome(
  { sourcePath }: { readonly sourcePath: string },
  error: unknown,
  heading?: string,
): Outcome {
  const description = describeException(error);
  const [first, ...rest] = description.split("\n");
  const excerpt = rest.slice(0, MOST_EXCERPT_LINES).join("\n") || undefined;
  const message = heading ? `${heading}: ${first}` : first!;
  const location = { file: sourcePath, line: 1, kind: "internal", message, excerpt } as const;
  return {
    code: "UNRESOLVED",
    output: `${heading ?? "Exception during script execution"}:\n${description}\n`,
    location,
  };
}
