import { RESULT_CODES } from "@tslit/core";
import type { ConsoleOptions, ResultFilter } from "@tslit/reports";
import type { CommandLine } from "./parse.ts";

const LEVELS: readonly ResultFilter[] = ["off", "failed", "failed-or-flaky", "all"];

export function consoleOptionsOf({ values, settings }: CommandLine, color: boolean): ConsoleOptions {
  const isShown = (code: string): boolean => `show${code[0]}${code.slice(1).toLowerCase()}` in values;
  return {
    ...outputLevels(settings),
    diagnosticLevel: values.diagnosticLevel ?? "note",
    terseSummary: values.terseSummary ?? false,
    progressBar: values.progressBar ?? false,
    shownCodes: new Set(Object.keys(RESULT_CODES).filter(isShown)),
    minOutputIntervalSeconds: values.minOutputInterval,
    timeTests: values.timeTests ?? false,
    relativePaths: values.relativePaths ?? false,
    color,
  };
}

/** A log needs its result line, so whichever of the two was set later pulls the other along: -as is not -sa. */
function outputLevels(settings: CommandLine["settings"]): Pick<ConsoleOptions, "testOutput" | "printResultAfter"> {
  let [logs, results] = [LEVELS.indexOf("off"), LEVELS.indexOf("all")];
  for (const [key, value] of settings) {
    const level = LEVELS.indexOf(value as ResultFilter);
    if (key === "testOutput") [logs, results] = [level, Math.max(results, level)];
    if (key === "printResultAfter") [logs, results] = [Math.min(logs, level), level];
  }
  return { testOutput: LEVELS[logs]!, printResultAfter: LEVELS[results]! };
}
