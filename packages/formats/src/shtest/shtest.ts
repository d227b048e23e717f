import { markAhead, type Outcome, type RunContext, type Substitution, type Test } from "@tslit/core";
import type { Recording, ScriptResult } from "@tslit/shell";
import { checkOptions } from "../check-options.ts";
import type { TestScript } from "./directives/test-script.ts";
import { malformedOutcome } from "./errors.ts";
import { SHTEST_OPTIONS } from "./option-schemas.ts";
import { runCommands, type CommandsRun } from "./run-commands.ts";
import { runScriptTest } from "./run-script-test.ts";
import { scriptMethods, scriptReader, type ScriptContext, type ScriptFormat } from "./script-format.ts";

export interface ShTestOptions {
  /** Runs the commands in bash instead of the internal shell. */
  readonly executeExternal?: boolean;
  /** Expands `$NAME`, `${NAME}`, `$?` and `$!` outside single quotes. A variable that is not set fails the test. */
  readonly expandVariables?: boolean;
  /** Commands that run before each test's own. With these, a test needs no RUN line. */
  readonly preambleCommands?: readonly string[];
  /** Commands that run after each test's own, however it ended, in a new shell. If one fails, so does the test. */
  readonly cleanupCommands?: readonly string[];
  /** The seconds that `cleanupCommands` or `FINALLY:` lines may take, which are not part of the test's time. The default is 30. */
  readonly cleanupTimeout?: number;
  /** Applied before the config's substitutions. */
  readonly extraSubstitutions?: readonly Substitution[];
}

export type ShTestFormat = ScriptFormat & {
  /** Runs a test with `more` laid over the format's options. Updating records the commands through this. */
  runWith(test: Test, context: RunContext, more: RunShTestOptions): Promise<CommandsRun>;
};

const readScript = scriptReader();

/** Each file is a test, which passes if all of its RUN lines do. */
export function shTest(options: ShTestOptions = {}): ShTestFormat {
  checkOptions("shTest", options, SHTEST_OPTIONS);
  const run = async (test: Test, context: ScriptContext): Promise<Outcome> => {
    // A format that wraps this one may hand on the context with another file.
    const script = context.script?.file === test.sourcePath ? context.script : undefined;
    return (await runShTest(test, context, { ...options, script })).outcome;
  };
  return {
    name: "ShTest",
    options,
    handlesNoExecute: true,
    ...scriptMethods(options, readScript),
    run: markAhead(run),
    runWith: (test, context, more) => runShTest(test, context, { ...options, ...more }),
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
  try {
    const outcome = await runScriptTest(
      options.script ?? readScript(test),
      test,
      context,
      options,
      async (commands) => {
        const run = await runCommands(commands, test, context, { ...options, startsTest: true });
        result = run.result;
        return options.preambleCommands?.length ? namingPreamble(run) : run.outcome;
      },
    );
    return { outcome, result };
  } catch (error) {
    return { outcome: malformedOutcome(error) };
  }
}

/** A command of the preamble is on no line of the test, so its failure has to say where it comes from. */
function namingPreamble({ outcome, result }: CommandsRun): Outcome {
  const { location } = outcome;
  const ending = result?.ending;
  if (ending?.kind !== "failed" || ending.line !== undefined || ending.explanation || !location) return outcome;
  return { ...outcome, location: { ...location, message: `the preamble failed: ${location.message}` } };
}
