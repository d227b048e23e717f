import type { Test } from "@tslit/core";
import { runShTest } from "@tslit/formats";
import type { Change } from "../files/journal.ts";
import { displayPath } from "../files/paths.ts";
import { Refusal } from "../refusal.ts";
import { namesFile } from "./named-files.ts";
import { hasPassed, optionsOf, runAgain, type Subject } from "./subject.ts";

/** The tests that have passed in this run. An edit for another test must not make their verdicts untrue. */
export class PassedTests {
  readonly #tests = new Map<Test, { readonly subject: Subject; names?: (file: string) => boolean }>();

  add(subject: Subject): void {
    this.#tests.set(subject.test, { subject });
  }

  /** Runs again, under the time limit of `mended`, each test whose RUN lines name a changed file. */
  async confirm(changes: readonly Change[], mended: Subject): Promise<void> {
    for (const [test, entry] of this.#tests) {
      if (test === mended.test) continue;
      const shared = changes.find(({ file }) => (entry.names ??= namesFile(entry.subject))(file));
      if (!shared) continue;
      const context = { ...entry.subject.context, signal: mended.context.signal };
      context.removeTemps(test);
      const { outcome } = await runAgain(mended, () => runShTest(test, context, optionsOf(test)));
      if (hasPassed(outcome)) continue;
      throw new Refusal(`it disagrees with '${test.name}' about ${displayPath(shared.file)}; give each its own file`);
    }
  }
}
