import path from "node:path";
import type { Test } from "@tslit/core";
import type { CommandText } from "@tslit/shell";
import { expandIfPossible } from "./script-format.ts";

export interface RunLine {
  /** Where it starts. */
  readonly line: number;
  /** Expanded, but with a made-up `%t`. */
  readonly text: CommandText;
  /** The test has no other. */
  readonly isOnly: boolean;
}

/** The RUN line that `line` belongs to, if the test's format can run one without the rest. */
export function runLineAt(test: Test, line: number): RunLine | undefined {
  const expanded = expandIfPossible(test, () => path.join(test.execDirectory, "t"));
  // The phases of a format such as Benchmark judge each other's results.
  if (!expanded || expanded.commandKeywords.some((keyword) => keyword !== "FINALLY:")) return undefined;
  const runLines = expanded.script.steps.filter(({ keyword }) => keyword === "RUN:");
  const step = runLines.find((each) => each.line <= line && line <= each.lastLine);
  const command = step && expanded.commands.find((each) => each.line === step.line);
  return command && { line: step.line, text: command.text, isOnly: runLines.length === 1 };
}
