import { markAhead, type Outcome, type RunContext, type Substitution, type Test } from "@tslit/core";
import type { Recording, ScriptResult } from "@tslit/shell";
import { BOOLEAN, checkOptions, STRINGS, SUBSTITUTIONS } from "../options.ts";
import { Cleanup } from "./cleanup.ts";
import { readTestScript } from "./directives/parse.ts";
import type { TestScript } from "./directives/test-script.ts";
import { malformedOutcome, MalformedTestError } from "./errors.ts";
import { CLEANUP, expandCommands } from "./expansion/expand.ts";
import { runIfSupported } from "./features/conditions.ts";
import { withRetries } from "./retries.ts";
import { runCommands, type CommandsRun } from "./run-commands.ts";
import { scriptMethods, type ScriptFormat } from "./script-format.ts";

export interface ShTestOptions {
  /** Runs the commands in bash instead of the internal shell. */
  readonly executeExternal?: boolean;
  /** Expands `$NAME`, `${NAME}`, `$?` and `$!` outside single quotes. A variable that is not set fails the test. */
  readonly expandVariables?: boolean;
  /** Commands that run before each test's own. With these, a test needs no RUN line. */
  readonly preambleCommands?: readonly string[];
  /** Commands that run after each test's own, however it ended, in a new shell. If one fails, so does the test. */
  readonly cleanupCommands?: readonly string[];
  /** The seconds that `cleanupCommands` may take, which are not part of the test's time. The default is 30. */
  readonly cleanupTimeout?: number;
  /** Applied before the config's substitutions. */
  readonly extraSubstitutions?: readonly Substitution[];
}

export const SHTEST_OPTIONS = {
  executeExternal: BOOLEAN,
  expandVariables: BOOLEAN,
  preambleCommands: STRINGS,
  cleanupCommands: STRINGS,
  cleanupTimeout: {
    expected: "a number of seconds above 0",
    accepts: (value: unknown) => typeof value === "number" && value > 0,
  },
  extraSubstitutions: SUBSTITUTIONS,
};

/** Each file is a test, which passes if all of its RUN lines do. */
export function shTest(options: ShTestOptions = {}): ScriptFormat {
  checkOptions("shTest", options, SHTEST_OPTIONS);
  const run = async (test: Test, context: RunContext): Promise<Outcome> =>
    (await runShTest(test, context, options)).outcome;
  return {
    name: "ShTest",
    options,
    handlesNoExecute: true,
    ...scriptMethods(options),
    run: markAhead(run),
  };
}

export interface RunShTestOptions extends ShTestOptions {
  /** The script to run, if it is not that of `test.sourcePath`. */
  readonly script?: TestScript;
  /** What to gather in `result`, which is that of the last attempt. */
  readonly record?: Recording;
}

/** All that ShTest does for one test: conditions, substitutions, the shell and retries. */
export async function runShTest(test: Test, context: RunContext, options: RunShTestOptions = {}): Promise<CommandsRun> {
  let result: ScriptResult | undefined;
  let cleanup: Cleanup | undefined;
  const cleansUp = Boolean(options.cleanupCommands?.length) && !context.settings.noExecute;
  const execute = async (script: TestScript): Promise<Outcome> => {
    try {
      let commands = expandCommands(script, test, {
        ...options,
        tempBase: context.tempBase(test),
        params: context.settings.params,
      });
      const attempt = async (): Promise<Outcome> => {
        const run = await runCommands(commands, test, context, options);
        result = run.result;
        return options.preambleCommands?.length ? namingPreamble(run) : run.outcome;
      };
      if (!cleansUp) return await withRetries(script, test, context, attempt);
      const last = commands.filter(({ keyword }) => keyword === CLEANUP);
      commands = commands.filter(({ keyword }) => keyword !== CLEANUP);
      cleanup = new Cleanup(last, test, context, options);
      return await withRetries(script, test, context, () => cleanup!.after(attempt));
    } catch (error) {
      // lit expands nothing under --no-execute, so a fault found only by expanding does not change the verdict.
      const outcome = malformedOutcome(error);
      return context.settings.noExecute ? { code: "PASS", output: outcome.output } : outcome;
    }
  };

  try {
    const script = options.script ?? readTestScript(test.sourcePath);
    requireRunLine(script, options);
    // A pass could yet be a failure, which may have to stop the run before the next test starts.
    if (script.xfail.length > 0 || cleansUp) await context.takeTurn?.();
    const outcome = await runIfSupported(script, test, context, () => execute(script));
    return { outcome: cleanup?.conclude(outcome) ?? outcome, result };
  } catch (error) {
    return { outcome: malformedOutcome(error) };
  }
}

/** A command of the preamble is on no line of the test, so its failure has to say where it comes from. */
function namingPreamble({ outcome, result }: CommandsRun): Outcome {
  const { location } = outcome;
  const ending = result?.ending;
  if (ending?.kind !== "failed" || ending.line !== undefined || ending.check || !location) return outcome;
  return { ...outcome, location: { ...location, message: `the preamble failed: ${location.message}` } };
}

export function requireRunLine({ file, steps }: TestScript, { preambleCommands }: ShTestOptions): void {
  if (preambleCommands?.length || steps.some((step) => step.keyword === "RUN:")) return;
  throw new MalformedTestError(file, undefined, "Test has no 'RUN:' line");
}
