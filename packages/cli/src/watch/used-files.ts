import fs from "node:fs";
import path from "node:path";
import { markAhead, type RunWrapper } from "@tslit/core";
import { namedPaths } from "@tslit/formats";

/** File times come from a coarser clock than Date.now(). */
export const CLOCK_SLACK_MS = 20;

/**
 * Adds to a test's `programs` the other files that its verdict hangs on: those that its RUN lines name, such as a
 * script, a check file or a golden file, and the places where a program that was not found may yet appear.
 */
export function usedFilesWrapper(): RunWrapper {
  return markAhead<RunWrapper>(async (test, context, run) => {
    const startedAtMs = Date.now();
    const outcome = await run();
    if (outcome.programs === undefined) return outcome;
    const folder = test.execDirectory;
    const words = [...new Set(namedPaths(test, context))];
    const named = words.map((name) => path.resolve(folder, name));
    const missing = placesOf(outcome.missingCommand, context.environment(test).PATH).map((place) =>
      path.resolve(folder, place),
    );
    const inputs = named.filter((file) => isFileFromBefore(file, startedAtMs));
    return {
      ...outcome,
      programs: [...outcome.programs, ...inputs, ...missing, ...modulesNamed(words, test.config.commands)],
    };
  });
}

/** A command that bash or a script starts does not report its module, as one in process does. */
function modulesNamed(words: readonly string[], commands: Readonly<Record<string, string>>): string[] {
  const names = new Set(words.flatMap((word) => word.split(/[\s"'`<>|;&()]+/)));
  return Object.entries(commands).flatMap(([name, file]) => (names.has(name) ? [file] : []));
}

function placesOf(command: string | undefined, searchPath = ""): string[] {
  if (command === undefined) return [];
  if (path.basename(command) !== command) return [command];
  return searchPath.split(path.delimiter).map((folder) => path.join(folder, command));
}

/** A newer file is the test's output. Most words are no file at all, and some are no valid path. */
function isFileFromBefore(file: string, timeMs: number): boolean {
  try {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    return stats !== undefined && stats.isFile() && stats.ctimeMs < timeMs - CLOCK_SLACK_MS;
  } catch {
    return false;
  }
}
