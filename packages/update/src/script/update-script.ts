import { realPath, toUtf8 } from "@tslit/base";
import { CannotUpdate, MalformedTestError, orMalformed, type Change } from "@tslit/formats";
import type { CommandRecord } from "@tslit/shell";
import type { Edit, Journal } from "../files/journal.ts";
import { describeVariation } from "../files/lines.ts";
import { displayPath } from "../files/paths.ts";
import { requirePortable } from "../run/local-paths.ts";
import { formatOf, hasPassed, type Subject } from "../run/subject.ts";
import { CheckUpdater } from "./check-updater.ts";
import { Sources } from "./sources.ts";
import { updateGolden } from "./golden-file.ts";
import { goldenTreeOf, requireNotGiven, requireTreeUnused, updateTree, type GoldenTree } from "./golden-tree.ts";
import { failedComparison, placeOf, programOf, requireHealthy } from "./failed-command.ts";
import { givenFiles, requireUnused } from "./inputs.ts";
import { recordRun, type RecordedRun } from "./recorded-run.ts";

/** An empty block takes two, and an edit may move the lines that the output names. */
const TRIES_PER_COMMAND = 4;
const NO_COMMAND = { index: -1, tries: 0, place: "" };

/**
 * Runs the RUN lines and updates the command that fails, round by round, until it passes. The edits are then written,
 * and the rounds go on, since a program that reads the test may now print other line numbers.
 */
export async function updateScript(subject: Subject, journal: Journal): Promise<void> {
  const rounds = new Rounds(subject, journal, await Sources.watch(subject.test, journal));
  while (!(await rounds.next()));
}

class Rounds {
  readonly #checks: CheckUpdater;
  /** Those that have been updated, and may yet turn out to be inputs. */
  readonly #goldenFiles = new Set<string>();
  readonly #goldenTrees = new Map<string, GoldenTree>();
  #lastEdit: Edit | undefined;
  #writesAtOnce = false;
  /** The command that was last updated, by its place in the run. It moves back only once, so the rounds end. */
  #latest = NO_COMMAND;

  constructor(
    private readonly subject: Subject,
    private readonly journal: Journal,
    private readonly sources: Sources,
  ) {
    this.#checks = new CheckUpdater(subject, sources);
  }

  /** True once the test passes with its edits written. */
  async next(): Promise<boolean> {
    const run = await recordRun(this.subject, this.journal.staged());
    if (hasPassed(run.outcome)) {
      await this.#review(run);
      if (this.journal.staged().length === 0) return true;
    } else {
      try {
        this.#update(run);
        return false;
      } catch (error) {
        // A later command may fail only because it reads the checks from the disk, as a formatter's test does.
        const isStale = this.journal.staged().length > 0 && this.#goldenFiles.size === 0;
        if (!(error instanceof CannotUpdate && isStale)) throw error;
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
    for (const tree of this.#goldenTrees.values()) await requireTreeUnused(tree, { ...run, subject, journal, sources });
    this.#goldenFiles.clear();
    this.#goldenTrees.clear();
    this.#checks.requireAgreement(commands);
  }

  #update(run: RecordedRun): void {
    const { commands } = run;
    const failed = failedComparison(run);
    this.#count(commands.indexOf(failed), placeOf(failed));
    const tree = programOf(failed) === "diff" ? goldenTreeOf(failed, commands, this.sources) : undefined;
    if (tree) {
      requireNotGiven(tree, givenFiles(this.subject, commands));
      this.#goldenTrees.set(tree.golden, tree);
      [this.#lastEdit] = updateTree(tree, failed, this.journal);
      return;
    }
    const change =
      programOf(failed) === "diff" ? this.#updateDiff(failed, commands) : this.#checks.update(failed, commands);
    if (change.file === realPath(this.subject.test.sourcePath)) requireSameScript(change, this.subject);
    requirePortable(change, this.subject);
    this.journal.stage((this.#lastEdit = change));
    if (this.#writesAtOnce || movesLineReferences(change)) this.journal.write();
  }

  #updateDiff(diff: CommandRecord, commands: readonly CommandRecord[]): Change {
    const given = givenFiles(this.subject, commands);
    const isInput = (file: string): boolean => given.has(realPath(file));
    const { file, change } = updateGolden(diff, { sources: this.sources, commands, isInput });
    this.#goldenFiles.add(file);
    return change;
  }

  #count(index: number, place: string): void {
    const latest = this.#latest;
    if (index < latest.index) throw new CannotUpdate(`the RUN lines at ${place} and ${latest.place} disagree`);
    this.#latest = { index, place, tries: index === latest.index ? latest.tries + 1 : 1 };
    if (this.#latest.tries <= TRIES_PER_COMMAND) return;
    const variation = this.#lastEdit ? `: ${describeVariation(this.#lastEdit)}` : "";
    throw new CannotUpdate(`the output at ${place} is different each time${variation}`);
  }
}

/** A check that says @LINE can only be tried on a program that has read the file with its lines moved. */
function movesLineReferences({ before, after }: Change): boolean {
  const [old, text] = [before, after].map((bytes) => toUtf8(bytes ?? after).toString("latin1")) as [string, string];
  return /@LINE|%\(line/.test(text) && old.split(/\r\n?|\n/).length !== text.split(/\r\n?|\n/).length;
}

function requireSameScript({ file, before, after }: Change, subject: Subject): void {
  if (before && directivesOf(before, subject) === directivesOf(after, subject)) return;
  throw new CannotUpdate(
    `the output would change the directives of ${displayPath(file)}, such as RUN; put a line 'END.' after the last one`,
  );
}

function directivesOf(source: Buffer, subject: Subject): string | undefined {
  const script = orMalformed(() => formatOf(subject).readScript(subject.test, () => source));
  if (script instanceof MalformedTestError) return undefined;
  return JSON.stringify(script.directives.map(({ keyword, text }) => keyword + text));
}
