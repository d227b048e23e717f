// A round trip compares its output with its input, and would pass for nothing if that were overwritten.
import path from "node:path";
import { realPath } from "@tslit/base";
import { CannotUpdate, pathsInWord } from "@tslit/formats";
import { commandsIn, parseCommandLine, type CommandRecord } from "@tslit/shell";
import type { Journal } from "../files/journal.ts";
import { displayPath } from "../files/paths.ts";
import { hasPassed, type Subject } from "../run/subject.ts";
import type { Sources } from "./sources.ts";
import { isComparison, programOf } from "./failed-command.ts";
import { recordRun, scriptOf, type RecordedRun } from "./recorded-run.ts";

/** The files that are plainly inputs: the test itself, and what its programs were given as arguments or with "<". */
export function givenFiles(subject: Subject, commands: readonly CommandRecord[]): Set<string> {
  const programs = commands.filter((command) => !isComparison(command) && programOf(command) !== "split-file");
  const redirected = scriptOf(subject)
    .commands.flatMap(({ text }) => commandsIn(parseCommandLine(text)))
    .filter(({ words }) => words[0]?.text !== "diff")
    .flatMap(({ redirects }) => redirects.filter(({ operator }) => operator === "<"))
    .map(({ target }) => target.text);
  const given = programs.flatMap(({ argv, cwd }) =>
    [...argv.slice(1).flatMap(pathsInWord), ...redirected].map((word) => path.resolve(cwd, word)),
  );
  return new Set([subject.test.sourcePath, ...given].map(realPath));
}

export interface PassingRun extends RecordedRun {
  readonly subject: Subject;
  readonly journal: Journal;
  readonly sources: Sources;
}

/**
 * No reading of the commands can tell what a script, a glob or a copy of a folder does with a golden file. So the test
 * runs once more with that file gone for all but diff. If it goes just as before, nothing else needs the file.
 */
export async function requireUnused(file: string, run: PassingRun): Promise<void> {
  const isGiven = givenFiles(run.subject, run.commands).has(realPath(file));
  if (!isGiven && (await passesWithout(file, run))) return;
  throw new CannotUpdate(
    `${displayPath(file)} may be an input of the test, since a command other than diff uses it; compare with a file that only diff reads`,
  );
}

async function passesWithout(file: string, passing: PassingRun): Promise<boolean> {
  const { subject, journal, sources, commands } = passing;
  const real = realPath(file);
  // The test may have removed a part by now, but diff has kept what it read.
  const read = commands.flatMap(({ files = {} }) => Object.entries(files)).find(([name]) => realPath(name) === real);
  const after = read && Buffer.from(read[1]);
  const expectation = after && sources.trace(file, after, commands);
  if (!expectation) return false;
  const hidden = expectation.hide ? [expectation.hide()] : [];
  // The path is resolved anew, since a link to the file leads nowhere while that is gone.
  const run = (): Promise<RecordedRun> =>
    recordRun(subject, [...journal.staged(), ...hidden, { file: real, after }, { file: realPath(file), after }]);
  const probe = await (expectation.hide ? run() : journal.without(real, run));
  return hasPassed(probe.outcome) && traceOf(probe, real) === traceOf(passing, real);
}

/** A script may miss a file and still end well, with nothing but a complaint that names the file. */
function traceOf({ commands, outcome }: RecordedRun, file: string): string {
  const mentions = (outcome.output ?? "").split(path.basename(file)).length;
  // Whether a writer gets SIGPIPE is a matter of timing.
  return [mentions, ...commands.map(({ exitCode }) => Math.max(0, exitCode))].join();
}
