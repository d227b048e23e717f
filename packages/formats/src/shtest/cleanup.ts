import { Clock, hasTimedOut, type Outcome, type RunContext, type Test } from "@tslit/core";
import { CLEANUP, type ExpandedCommand } from "./expansion/expand.ts";
import { runCommands, type RunCommandsOptions } from "./run-commands.ts";

const DEFAULT_SECONDS = 30;

export interface CleanupOptions extends RunCommandsOptions {
  readonly cleanupTimeout?: number;
}

/** The commands that follow each attempt at one test, however that ended. */
export class Cleanup {
  /** The test's own lines and then the config's, each in a shell of its own, so that neither stops the other. */
  readonly #groups: readonly ExpandedCommand[][];
  /** It has failed after an attempt that would otherwise have been a PASS or a FAIL. */
  #hasSpoiledVerdict = false;

  constructor(
    commands: readonly ExpandedCommand[],
    private readonly test: Test,
    private readonly context: RunContext,
    private readonly options: CleanupOptions,
  ) {
    const groups = ["FINALLY:", CLEANUP].map((word) => commands.filter(({ keyword }) => keyword === word));
    this.#groups = groups.filter((group) => group.length > 0);
  }

  /** A failure of the clean-up is UNRESOLVED until `conclude`, so that no retry hides it. */
  async after(attempt: () => Promise<Outcome>): Promise<Outcome> {
    if (this.context.signal.aborted) return attempt();
    const outcome = await attempt();
    const cleaned: Outcome[] = [];
    await this.context.whileClockStops(async () => {
      for (const group of this.#groups) cleaned.push(await this.#run(group));
    });
    const joined = {
      ...outcome,
      output: `${outcome.output}\nClean-up:\n${cleaned.map(({ output }) => output).join("")}`,
      notes: [outcome, ...cleaned].flatMap(({ notes }) => notes ?? []),
    };
    const fault = cleaned.find(({ code }) => code !== "PASS");
    if (fault === undefined) return joined;
    this.#hasSpoiledVerdict = outcome.code === "PASS" || outcome.code === "FAIL";
    const message = `the clean-up failed: ${fault.location?.message}`;
    const failed = { ...joined, code: "UNRESOLVED", outlivesStop: true } as const;
    const wasInterrupted = this.context.signal.aborted && !hasTimedOut(this.context.signal);
    // The test's own failure is the first thing to fix, so that keeps its place.
    if (outcome.code !== "PASS" && !wasInterrupted) return { ...failed, notes: [...joined.notes, message] };
    const location = { file: this.test.sourcePath, line: 1, ...fault.location, message };
    return { ...failed, output: `${message}\n\n${joined.output}`, location };
  }

  /** Makes that a FAIL, unless the test is expected to fail, which would excuse it. */
  conclude(outcome: Outcome): Outcome {
    const mayFail =
      this.#hasSpoiledVerdict && !this.context.isExpectedToFail(this.test, outcome.expectsFailure === true);
    return mayFail ? { ...outcome, code: "FAIL" } : outcome;
  }

  async #run(commands: readonly ExpandedCommand[]): Promise<Outcome> {
    const { context, options } = this;
    const { cleanupTimeout: seconds = DEFAULT_SECONDS, executeExternal, expandVariables } = options;
    const limit = new AbortController();
    const clock = new Clock(seconds, () => limit.abort());
    clock.run(performance.now());
    const own: RunContext = {
      ...context,
      signal: limit.signal,
      // Valgrind and coverage are for the programs under test. The test's own bash script stays for the user to read.
      settings: { ...context.settings, commandPrefix: [], perTestCoverage: false },
      tempBase: (test) => `${context.tempBase(test)}.cleanup`,
    };
    const running = runCommands(commands, this.test, own, { executeExternal, expandVariables });
    const { outcome, result } = await running.finally(() => clock.pause());
    if (result?.ending.kind !== "stopped" || !limit.signal.aborted) return outcome;
    const message = `it reached its limit of ${seconds} s, which cleanupTimeout sets`;
    const line = outcome.location?.line ?? 1;
    return { ...outcome, location: { file: this.test.sourcePath, line, message, kind: "timeout" } };
  }
}

export function isCleanup({ keyword }: Pick<ExpandedCommand, "keyword">): boolean {
  return keyword === "FINALLY:" || keyword === CLEANUP;
}
