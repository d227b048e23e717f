// Guesses for a failure that has no location: one in lit's result files, or from a format of the user's.
import type { TestResult } from "@tslit/core";

const ERROR_LABEL = /(?:Error|Exception|\berror): +\S/;
/** How lit's logs, and so those of formats built on them, head each command. */
const COMMAND_HEADING = /^(?:# |\+ : ')?RUN: at line (\d+)/gm;
/** How `set -x` shows a command that it is about to run. */
const TRACED_COMMAND = /^\++ \S/gm;
const LONGEST_LINE = 1200;

export function messageFromLog(failure: Pick<TestResult, "code" | "output" | "subResults">): string {
  const { code, output, subResults = {} } = failure;
  if (code.name === "XPASS") return "the test passed, but it is expected to fail";
  const part = Object.entries(subResults).find(([, subResult]) => subResult.code.isFailure);
  if (part) return `its part '${part[0]}' failed: ${messageFromLog(part[1]) || part[1].code.name}`;
  const errorAt = code.name === "TIMEOUT" ? -1 : output.search(ERROR_LABEL);
  if (errorAt >= 0) return lineAt(output, output.lastIndexOf("\n", errorAt) + 1).replace(/^# (\| )?/, "");
  const lastTraced = code.name === "FAIL" ? [...output.matchAll(TRACED_COMMAND)].at(-1) : undefined;
  return lineAt(output, lastTraced?.index ?? Math.max(output.search(/\S/), 0));
}

/** The line of the last command that the log shows. */
export function lineFromLog(output: string): number {
  return Number([...output.matchAll(COMMAND_HEADING)].at(-1)?.[1] ?? 1);
}

/** A line that ends in a colon only announces the next, so it comes with that one. */
function lineAt(text: string, start: number): string {
  const [first = "", second = ""] = text.slice(start, start + LONGEST_LINE).split("\n");
  return first.trimEnd().endsWith(":") ? `${first}\n${second}` : first;
}
