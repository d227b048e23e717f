import { realPath, toUtf8 } from "@tslit/base";
import { MalformedTestError, parseTestScript } from "@tslit/formats";
import type { CommandRecord } from "@tslit/shell";
import { CheckMender } from "./check-mender.ts";
import type { Change, Journal } from "./files/journal.ts";
import { displayPath } from "./files/paths.ts";
import { Sources } from "./files/sources.ts";
import { mendGolden } from "./golden.ts";
import { Refusal } from "./refusal.ts";
import { failedComparison, placeOf, programOf, requireHealthy } from "./run/failed-command.ts";
import { givenFiles, requireUnused } from "./run/inputs.ts";
import { requirePortable } from "./run/local-paths.ts";
import { recordRun, type RecordedRun } from "./run/recorded-run.ts";
import { hasPassed, type Subject } from "./run/subject.ts";

/** An empty block takes two, and an edit may move the lines that the output names. */
const TRIES_PER_COMMAND = 4;
const NO_COMMAND = { index: -1, tries: 0, place: "" };

/**
 * Runs a ShTest test and mends the command that fails, round by round, until it passes. The edits are then written,
 * and the rounds go on, since a program that reads the test may now print other line numbers.
 */
export async function mendTest(subject: Subject, journal: Journal): Promise<void> {
  const rounds = new Rounds(subject, journal, await Sources.watch(subject.test, journal));
  while (!(await rounds.next()));
}

class Rounds {
  readonly #checks: CheckMender;
  /** Those that have been mended, and may yet turn out to be inputs. */
  readonly #goldenFiles = new Set<string>();
  #writesAtOnce = false;
  /** The command that was last mended, by its place in the run. It moves back only once, so the rounds end. */
  #latest = NO_COMMAND;

  constructor(
    private readonly subject: Subject,
    private readonly journal: Journal,
    private readonly sources: Sources,
  ) {
    this.#checks = new CheckMender(subject, sources);
  }

  /** True once the test passes with its edits written. */
  async next(): Promise<boolean> {
    const run = await recordRun(this.subject, this.journal.staged());
    if (hasPassed(run.outcome)) {
      await this.#review(run);
      if (this.journal.staged().length === 0) return true;
    } else {
      try {
        this.#mend(run);
        return false;
      } catch (error) {
        // A later command may fail only because it reads the checks from the disk, as a formatter's test does.
        const isStale = this.journal.staged().length > 0 && this.#goldenFiles.size === 0;
        if (!(error instanceof Refusal && isStale)) throw error;
      }
    }
    this.journal.write();
    this.#writesAtOnce = true;
    this.#latest = NO_COMMAND;
    return false;
  }

  async #review(run: RecordedRun): Promise<void> {
    const { commands } = run;
    const { subject, journal, sources } = this;
    requireHealthy(commands);
    for (const file of this.#goldenFiles) await requireUnused(file, { ...run, subject, journal, sources });
    this.#goldenFiles.clear();
    this.#checks.requireAgreement(commands);
  }

  #mend(run: RecordedRun): void {
    const { commands } = run;
    const failed = failedComparison(run);
    this.#count(commands.indexOf(failed), placeOf(failed));
    const change =
      programOf(failed) === "diff" ? this.#mendDiff(failed, commands) : this.#checks.mend(failed, commands);
    if (change.file === realPath(this.subject.test.sourcePath)) requireSameScript(change);
    requirePortable(change, this.subject);
    this.journal.stage(change);
    if (this.#writesAtOnce || movesLineReferences(change)) this.journal.write();
  }

  #mendDiff(diff: CommandRecord, commands: readonly CommandRecord[]): Change {
    const given = givenFiles(this.subject, commands);
    const isInput = (file: string): boolean => given.has(realPath(file));
    const { file, change } = mendGolden(diff, { sources: this.sources, commands, isInput });
    this.#goldenFiles.add(file);
    return change;
  }

  #count(index: number, place: string): void {
    const latest = this.#latest;
    if (index < latest.index) throw new Refusal(`the RUN lines at ${place} and ${latest.place} disagree`);
    this.#latest = { index, place, tries: index === latest.index ? latest.tries + 1 : 1 };
    if (this.#latest.tries > TRIES_PER_COMMAND) throw new Refusal(`the output at ${place} is different each time`);
  }
}

/** A check that says @LINE can only be tried on a program that has read the file with its lines moved. */
function movesLineReferences({ before, after }: Change): boolean {
  const [old, text] = [before, after].map((bytes) => toUtf8(bytes ?? after).toString("latin1")) as [string, string];
  return /@LINE|%\(line/.test(text) && old.split(/\r\n?|\n/).length !== text.split(/\r\n?|\n/).length;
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
