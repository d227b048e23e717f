import { MalformedTestError, parseTestScript } from "@tslit/formats";
import { CheckMender } from "./check-mender.ts";
import type { Change, Journal } from "./files/journal.ts";
import { displayPath, realPath } from "./files/paths.ts";
import { Sources } from "./files/sources.ts";
import { mendGolden } from "./golden.ts";
import { Refusal } from "./refusal.ts";
import { failedComparison, placeOf, programOf, requireHealthy } from "./run/failed-command.ts";
import { inputsOf } from "./run/named-files.ts";
import { recordRun } from "./run/recorded-run.ts";
import { hasPassed, type Subject } from "./run/subject.ts";

/** An empty block takes two, and an edit may move the lines that the output names. */
const TRIES_PER_COMMAND = 4;

/** Runs the test and mends the command that fails, round by round, until it passes. Throws a Refusal otherwise. */
export async function mendTest(subject: Subject, journal: Journal): Promise<void> {
  const sources = await Sources.watch(subject.test, journal);
  const checks = new CheckMender(subject, sources);
  // The command that was last mended, by its place in the run. It never moves back, so the rounds end.
  let latest = { index: -1, tries: 0, place: "" };
  for (;;) {
    const run = await recordRun(subject);
    const { commands } = run;
    if (hasPassed(run.outcome)) {
      requireHealthy(commands);
      return checks.requireAgreement(commands);
    }
    const failed = failedComparison(run);
    const [index, place] = [commands.indexOf(failed), placeOf(failed)];
    if (index < latest.index) throw new Refusal(`the RUN lines at ${place} and ${latest.place} disagree`);
    latest = { index, place, tries: index === latest.index ? latest.tries + 1 : 1 };
    if (latest.tries > TRIES_PER_COMMAND) throw new Refusal(`the output at ${place} is different each time`);

    const isInput = (file: string): boolean => inputsOf(subject, commands).has(realPath(file));
    const change =
      programOf(failed) === "diff" ? mendGolden(failed, { sources, commands, isInput }) : checks.mend(failed, commands);
    if (change.file === realPath(subject.test.sourcePath)) requireSameScript(change);
    journal.apply(change);
  }
}

function requireSameScript({ file, before, after }: Change): void {
  if (before && directivesOf(before) === directivesOf(after)) return;
  throw new Refusal(
    `the output would change the directives of ${displayPath(file)}, such as RUN; put a line 'END.' after the last one`,
  );
}

function directivesOf(source: Buffer): string | undefined {
  try {
    return JSON.stringify(parseTestScript(source, "").directives.map(({ keyword, text }) => keyword + text));
  } catch (error) {
    if (error instanceof MalformedTestError) return undefined;
    throw error;
  }
}
