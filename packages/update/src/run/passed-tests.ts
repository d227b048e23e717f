import type { Test } from "@tslit/core";
import { CannotUpdate } from "@tslit/formats";
import { displayPath } from "../files/paths.ts";
import { namesFile } from "./named-files.ts";
import { canRecord, formatOf, hasPassed, runAgain, type Subject } from "./subject.ts";

/** The tests that have passed in this run. An edit for another test must not make their verdicts untrue. */
export class PassedTests {
  readonly #tests = new Map<Test, { readonly subject: Subject; names?: (file: string) => boolean }>();

  add(subject: Subject): void {
    if (canRecord(subject.test.config.testFormat)) this.#tests.set(subject.test, { subject });
  }

  /** Runs again, under the time limit of `updated`, each test whose RUN lines name a changed file. */
  async confirm(files: readonly string[], updated: Subject): Promise<void> {
    for (const [test, entry] of this.#tests) {
      if (test === updated.test) continue;
      const shared = files.find((file) => (entry.names ??= namesFile(entry.subject))(file));
      if (!shared) continue;
      const context = { ...entry.subject.context, signal: updated.context.signal, turn: updated.context.turn };
      context.removeTemps(test);
      const { outcome } = await runAgain(updated, () => formatOf(entry.subject).runWith(test, context, {}));
      if (hasPassed(outcome)) continue;
      throw new CannotUpdate(`it disagrees with '${test.name}' about ${displayPath(shared)}; give each its own file`);
    }
  }
}
