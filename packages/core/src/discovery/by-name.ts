import { UserError } from "@tslit/base";
import type { Place, Suites } from "./suites.ts";

/** The test's name in an argument that is one, a log's heading, or a result line: "FAIL: demo :: a.test (1 of 2)". */
export function testNameIn(argument: string): string | undefined {
  if (!argument.includes(" :: ")) return undefined;
  return argument
    .trim()
    .replace(/^\*+ TEST '(.*)' [A-Z]+ \*+$/, "$1")
    .replace(/^[A-Z_]+: (.*?)(?: \(\d+ of \d+[^()]*\))?$/, "$1");
}

/**
 * Where a test's name may lead, best first. A name says nothing of where its suite is, so this tries the suite
 * around `cwd` and then those below it.
 */
export async function* placesOfName(name: string, cwd: string, suites: Suites): AsyncGenerator<Place> {
  for await (const folder of foldersToTry(cwd, suites)) {
    // A config that does not load may be a stranger's, or one that only works through its site config.
    const suite = await suites.containing(folder).then((place) => place?.suite, ignoreUserError);
    if (!suite || !name.startsWith(`${suite.name} :: `)) continue;
    const steps = name.slice(`${suite.name} :: `.length).split("/");
    yield { suite, steps: steps.filter((step) => step !== "." && step !== "") };
  }
}

async function* foldersToTry(cwd: string, suites: Suites): AsyncGenerator<string> {
  yield cwd;
  yield* await suites.foldersBelow(cwd);
}

export function ignoreUserError(error: unknown): undefined {
  if (!(error instanceof UserError)) throw error;
  return undefined;
}
