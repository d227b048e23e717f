import type { Outcome, RunWrapper, Test } from "@tslit/core";
import { Journal } from "./files/journal.ts";
import { unifiedDiff } from "./files/unified-diff.ts";
import { mendTest } from "./mend-test.ts";
import { Refusal } from "./refusal.ts";
import { namesFile } from "./run/named-files.ts";
import { PassedTests } from "./run/passed-tests.ts";
import { hasPassed, isShTest, runAgain, type Subject } from "./run/subject.ts";
import { Turns } from "./run/turns.ts";

/** Mends the expectations of each ShTest test that fails, and tells `onUpdate` of the edits that it keeps. One per run. */
export function updateWrapper(onUpdate: (test: Test, diff: string) => void): RunWrapper {
  const turns = new Turns();
  const passed = new PassedTests();
  const updatedFiles: string[] = [];

  /** `seen` is how many of `updatedFiles` there were when the test failed. */
  async function update(
    subject: Subject,
    failure: Outcome,
    seen: number,
    run: () => Promise<Outcome>,
  ): Promise<Outcome> {
    const journal = new Journal(subject.context.signal);
    try {
      await mendTest(subject, journal);
      const changes = journal.changes();
      // A pass needs a reason: its own edits, or those of a test with which it shares a file.
      if (changes.length === 0 && !updatedFiles.slice(seen).some(namesFile(subject)))
        throw new Refusal("it passed unchanged with the built-in shell and tools, so it is flaky or needs those tools");
      await passed.confirm(changes, subject);
      const outcome = await runAgain(subject, run);
      if (!hasPassed(outcome)) throw new Refusal("it still fails when it is run as its suite says");
      const diff = await unifiedDiff(changes);
      journal.keep();
      updatedFiles.push(...changes.map(({ file }) => file));
      passed.add(subject);
      if (diff !== "") onUpdate(subject.test, diff);
      return outcome;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return { ...failure, notes: [...(failure.notes ?? []), `not updated: ${error.message}`, ...journal.restore()] };
    } finally {
      journal.restore();
    }
  }

  return async (test, context, run) => {
    const subject = { test, context };
    let seen = 0;
    const outcome = await turns.take("shared", subject, async () => {
      seen = updatedFiles.length;
      const first = await run();
      if (isShTest(test) && hasPassed(first)) passed.add(subject);
      return first;
    });
    if (outcome === undefined) return { code: "UNRESOLVED" };
    if (outcome.code !== "FAIL" || !isShTest(test)) return outcome;
    if (outcome.expectsFailure || context.isExpectedToFail(test, false)) return outcome;
    return (await turns.take("alone", subject, () => update(subject, outcome, seen, run))) ?? outcome;
  };
}
