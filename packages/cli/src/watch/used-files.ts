import path from "node:path";
import { rootCause, statIfPresent } from "@tslit/base";
import { markAhead, type Outcome, type RunContext, type RunWrapper, type Test } from "@tslit/core";
import { namedPaths } from "@tslit/formats";
import { isSystemFile } from "./projects.ts";

/** File times come from a coarser clock than Date.now(). */
export const CLOCK_SLACK_MS = 20;

/** The system's tools that read only the files that they are given, and start no other program. */
const PLAIN_TOOL =
  /^(cat|cmp|cp|cut|date|diff|echo|false|grep|head|ls|mkdir|mv|printf|rm|sed|sort|tail|test|touch|tr|true|uniq|wc)$/;

/** What a test's verdict is known to hang on. */
export interface UsedFiles {
  readonly programs: readonly string[];
  /** Those that its RUN lines name, and the places where a program that was not found may yet appear. */
  readonly others: readonly string[];
  /** Its programs may have started or loaded anything else. */
  readonly mayUseMore: boolean;
}

export function usedFilesWrapper(onUsed: (test: Test, used: UsedFiles) => void): RunWrapper {
  return markAhead<RunWrapper>(async (test, context, run) => {
    const startedAtMs = Date.now();
    const outcome = await run();
    onUsed(test, usedFiles(test, context, outcome, startedAtMs));
    return outcome;
  });
}

function usedFiles(test: Test, context: RunContext, { programs, location }: Outcome, startedAtMs: number): UsedFiles {
  if (programs === undefined) return { programs: [], others: [], mayUseMore: true };
  const resolve = (name: string): string => path.resolve(test.execDirectory, name);
  const inputs = [...new Set(namedPaths(test, context))]
    .map(resolve)
    .filter((file) => isFileFromBefore(file, startedAtMs));
  const cause = location && rootCause(location);
  const missing = cause?.kind === "not-found" ? placesOf(cause.command?.argv[0], context.environment(test).PATH) : [];
  const modules = Object.values(test.config.commands);
  const isPlain = (program: string): boolean => isSystemFile(program) && PLAIN_TOOL.test(path.basename(program));
  return {
    programs,
    others: [...inputs, ...missing.map(resolve), ...modules],
    mayUseMore: modules.length > 0 || !programs.every(isPlain),
  };
}

function placesOf(command: string | undefined, searchPath = ""): string[] {
  if (command === undefined) return [];
  if (path.basename(command) !== command) return [command];
  return searchPath.split(path.delimiter).map((folder) => path.join(folder, command));
}

/** A newer file is the test's output. Most words are no file at all, and some are no valid path. */
function isFileFromBefore(file: string, timeMs: number): boolean {
  const stats = statIfPresent(file);
  return stats !== undefined && stats.isFile() && stats.ctimeMs < timeMs - CLOCK_SLACK_MS;
}
