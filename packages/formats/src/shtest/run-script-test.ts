import type { Outcome, RunContext, Test } from "@tslit/core";
import { Cleanup, isCleanup, type CleanupOptions } from "./cleanup.ts";
import type { TestScript } from "./directives/test-script.ts";
import { malformedOutcome, MalformedTestError } from "./errors.ts";
import { expandCommands, type ExpandedCommand, type ExpandOptions } from "./expansion/expand.ts";
import { runIfSupported } from "./features/conditions.ts";
import { commandsOfPart, withPartNote } from "./part/part.ts";
import { withRetries } from "./retries.ts";

/**
 * What surrounds each attempt at a script's commands: conditions, substitutions, retries and the clean-up. Throws a
 * MalformedTestError.
 */
export async function runScriptTest(
  script: TestScript,
  test: Test,
  context: RunContext,
  options: Partial<ExpandOptions> & CleanupOptions,
  attempt: (commands: readonly ExpandedCommand[]) => Promise<Outcome>,
): Promise<Outcome> {
  const { noExecute, params } = context.settings;
  const cleansUp = !noExecute && (Boolean(options.cleanupCommands?.length) || script.steps.some(isCleanup));
  let cleanup: Cleanup | undefined;
  const run = (commands: readonly ExpandedCommand[]): Promise<Outcome> => {
    if (!cleansUp) return withRetries(script, test, context, () => attempt(commands));
    const own = commands.filter((command) => !isCleanup(command));
    cleanup = new Cleanup(commands, test, context, options);
    return withRetries(script, test, context, () => cleanup!.after(() => attempt(own)));
  };
  const execute = async (): Promise<Outcome> => {
    try {
      const tempBase = context.tempBase(test);
      const commands = expandCommands(script, test, { ...options, tempBase, params });
      if (test.lines === undefined) return await run(commands);
      const place = { source: test.sourcePath, tempBase, cwd: test.execDirectory, isIsolated: test.config.isolate };
      const part = commandsOfPart(commands, test.lines, { ...options, ...place });
      return withPartNote(await run(part), part, test.lines);
    } catch (error) {
      // lit expands nothing under --no-execute, so a fault found only by expanding does not change the verdict.
      const outcome = malformedOutcome(error);
      return noExecute ? { code: "PASS", output: outcome.output } : outcome;
    }
  };

  requireRunLine(script, options);
  // A pass could yet be a failure, which may have to stop the run before the next test starts.
  if (script.xfail.length > 0 || cleansUp) await context.takeTurn();
  const outcome = await runIfSupported(script, test, context, execute);
  return cleanup?.conclude(outcome) ?? outcome;
}

export function requireRunLine({ file, steps }: TestScript, { preambleCommands }: Partial<ExpandOptions>): void {
  if (preambleCommands?.length || steps.some((step) => step.keyword === "RUN:")) return;
  throw new MalformedTestError(file, undefined, "Test has no 'RUN:' line");
}
