import path from "node:path";
import { confineTo, type Outcome, type RunContext, type Test } from "@tslit/core";
import { pasteSource, runScript, type Recording, type Script, type ScriptLine, type ScriptResult } from "@tslit/shell";
import { inProcessCommands } from "../in-process/script-commands.ts";
import { scriptOutcome } from "./script-outcome.ts";

export interface RunCommandsOptions {
  /** Runs the commands in bash instead of the internal shell. */
  readonly executeExternal?: boolean;
  /** @internal See `Script`. */
  readonly session?: Script["session"];
  /** Expands `$NAME`, `${NAME}`, `$?` and `$!` outside single quotes. */
  readonly expandVariables?: boolean;
  /** What to gather in `result`, beyond the log. */
  readonly record?: Recording;
  /** Where the commands start, if not in the test's folder. */
  readonly cwd?: string;
  /** @internal No other command of the test has come before these. */
  readonly startsTest?: boolean;
  /** Added to the test's environment, unless it has them. */
  readonly variables?: Readonly<Record<string, string>>;
}

export interface CommandsRun {
  readonly outcome: Outcome;
  /** The shell's own account. Undefined if nothing ran. */
  readonly result?: ScriptResult;
}

/** Runs expanded commands in one shell, in the test's folder and environment, until one fails. */
export async function runCommands(
  commands: readonly ScriptLine[],
  test: Test,
  context: RunContext,
  { executeExternal, session, expandVariables, record, cwd, variables, startsTest = false }: RunCommandsOptions = {},
): Promise<CommandsRun> {
  const { perTestCoverage, commandPrefix, recordPrograms, noExecute, secretVariables } = context.settings;
  const script: Script = {
    file: test.sourcePath,
    lines: perTestCoverage ? withProfileFiles(commands, test) : commands,
    cwd: cwd ?? test.execDirectory,
    env: variables ? { ...variables, ...context.environment(test) } : context.environment(test),
    dialect: executeExternal || record?.lines ? "bash" : "lit",
    pipefail: test.config.pipefail,
    builtinTools: test.config.builtinTools,
    expandVariables,
    bashScriptPath: executeExternal ? `${context.tempBase(test)}.script` : undefined,
    session,
    secretVariables,
    commandPrefix,
    inProcess: inProcessCommands(test.config),
    // A measurement is of the program as its users start it.
    warm: record?.usage ? undefined : context.settings.launches?.planFor(context),
    record: recordPrograms ? { ...record, programs: true } : record,
  };
  if (noExecute) return { outcome: dryRunOutcome(script, test, `${context.tempBase(test)}.tmp`, startsTest) };
  const result = await (context.settings.runScript ?? runScript)(script, context.signal, context.turn);
  context.settings.launches?.record(context, result);
  return { outcome: scriptOutcome(script.file, result), result };
}

/** What --no-execute says of a script: a pass, with the commands that would have run. */
function dryRunOutcome(script: Script, { config, execDirectory }: Test, temp: string, startsTest: boolean): Outcome {
  if (!config.isolate) return { code: "PASS", output: pasteSource(script, { temp, startsTest }) };
  // No folder has been made to isolate the test in, and it must not be let loose in the user's own.
  const cwd = script.cwd === execDirectory ? `${temp}.work` : script.cwd;
  const env = { ...script.env };
  confineTo(env, `${temp}.home`, path.dirname(temp));
  return { code: "PASS", output: pasteSource({ ...script, cwd, env }, { temp, startsTest }) };
}

/** The commands of "name.test" write their coverage to name0.profraw, name1.profraw and so on. */
function withProfileFiles(commands: readonly ScriptLine[], test: Test): ScriptLine[] {
  const { name } = path.posix.parse(test.pathInSuite);
  return commands.map((command, index) => {
    if (command.text.length === 0) return command;
    return {
      ...command,
      text: ["export LLVM_PROFILE_FILE=", { literal: name }, `${index}.profraw; `, ...command.text],
    };
  });
}
