import type { Outcome, RunWrapper, Test } from "@tslit/core";
import { CannotUpdate, revisesTests, type Change, type RevisingFormat } from "@tslit/formats";
import { isSame, Journal } from "./files/journal.ts";
import { describeVariation, requireConflictsKept } from "./files/lines.ts";
import { unifiedDiff } from "./files/unified-diff.ts";
import { undoAbandoned } from "./files/undo-log.ts";
import { localPaths, requirePortable } from "./run/local-paths.ts";
import { namesFile } from "./run/named-files.ts";
import { PassedTests } from "./run/passed-tests.ts";
import { canRecord, hasPassed, runAgain, type Subject } from "./run/subject.ts";
import { ReadWriteLock } from "./run/read-write-lock.ts";
import { UnselectedTests } from "./run/unselected-tests.ts";
import { updateScript } from "./script/update-script.ts";

/**
 * Updates the expectations of each test that fails, and tells `onUpdate` of the edits that it keeps. There is one for
 * each run, whose tests are `selected`.
 */
export function updateWrapper(onUpdate: (test: Test, diff: string) => void, selected: readonly Test[]): RunWrapper {
  const lock = new ReadWriteLock();
  const passed = new PassedTests();
  const unselected = new UnselectedTests(selected);
  const updatedFiles: string[] = [];
  const seenRoots = new Set<string>();

  /** `seen` is how many of `updatedFiles` there were when the test failed. */
  async function update(
    subject: Subject,
    failure: Outcome,
    seen: number,
    run: () => Promise<Outcome>,
  ): Promise<Outcome> {
    const journal = new Journal(subject.context.signal, subject.test.suite.sourceRoot);
    try {
      await stageEdits(subject, journal);
      const edits = journal.edits();
      const files = [...edits.map(({ file }) => file), ...journal.folders()];
      for (const edit of edits) requirePortable(edit, subject);
      edits.forEach(requireConflictsKept);
      if (canRecord(subject.test.config.testFormat)) await unselected.requireUnshared(files, subject);
      journal.write();
      // A pass needs a reason: its own edits, or those of a test with which it shares a file.
      if (files.length === 0 && !updatedFiles.slice(seen).some(namesFile(subject)))
        throw new CannotUpdate("it passed unchanged when it was run again, so it is flaky or needs the built-in tools");
      await passed.confirm(files, subject);
      const outcome = await runAgain(subject, run);
      if (!hasPassed(outcome)) throw new CannotUpdate(await whyStillFailing(subject, outcome));
      const diff = await unifiedDiff(edits);
      journal.keep();
      updatedFiles.push(...files);
      passed.add(subject);
      if (diff !== "") onUpdate(subject.test, diff);
      return outcome;
    } catch (error) {
      if (!(error instanceof CannotUpdate)) throw error;
      return { ...failure, notes: [...(failure.notes ?? []), `not updated: ${error.message}`, ...journal.restore()] };
    } finally {
      journal.restore();
    }
  }

  async function runAndUpdate(subject: Subject, run: () => Promise<Outcome>): Promise<Outcome> {
    const { test, context } = subject;
    const format = test.config.testFormat;
    let seen = 0;
    const outcome = await lock.take("shared", subject, async () => {
      seen = updatedFiles.length;
      const first = await run();
      if (hasPassed(first)) passed.add(subject);
      return first;
    });
    if (outcome === undefined) return { code: "UNRESOLVED" };
    if (outcome.code !== "FAIL" || !(revisesTests(format) || canRecord(format))) return outcome;
    if (outcome.expectsFailure || context.isExpectedToFail(test, false)) return outcome;
    return (await lock.take("alone", subject, () => update(subject, outcome, seen, run))) ?? outcome;
  }

  return async (test, context, run) => {
    const { sourceRoot } = test.suite;
    const notes = seenRoots.has(sourceRoot) || context.settings.noExecute ? [] : undoAbandoned(sourceRoot);
    seenRoots.add(sourceRoot);
    const outcome = await runAndUpdate({ test, context }, run);
    return notes.length === 0 ? outcome : { ...outcome, notes: [...notes, ...(outcome.notes ?? [])] };
  };
}

async function stageEdits(subject: Subject, journal: Journal): Promise<void> {
  const format = subject.test.config.testFormat;
  if (!revisesTests(format)) return updateScript(subject, journal);
  for (const change of await revise(format, subject)) journal.stage(change);
}

const revise = (format: RevisingFormat, subject: Subject): Promise<Change[]> =>
  runAgain(subject, () => format.revise(subject.test, subject.context, localPaths(subject)));

/** The edits are on the disk, so the next that a format would make shows what varies. */
async function whyStillFailing(subject: Subject, { location }: Outcome): Promise<string> {
  const format = subject.test.config.testFormat;
  if (!revisesTests(format))
    return "it still fails when it is run as its suite says, though the edit passed with tslit's own shell and tools";
  const next = (await revise(format, subject)).find(({ before, after }) => !isSame(before, after));
  if (!next) return `it failed once after the edit${location ? `: ${location.message}` : ""}`;
  return `its output differs from run to run: ${describeVariation(next)}`;
}
