import path from "node:path";
import type { Outcome, RunContext, Test } from "@tslit/core";
import { runScript, type Recording, type Script, type ScriptLine, type ScriptResult } from "@tslit/shell";
import { inProcessCommands } from "../in-process/script-commands.ts";
import { dryRunOutcome, scriptOutcome } from "./script-outcome.ts";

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
  { executeExternal, session, expandVariables, record, cwd, variables }: RunCommandsOptions = {},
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
  if (noExecute) return { outcome: dryRunOutcome(script) };
  const result = await runScript(script, context.signal, context.turn);
  context.settings.launches?.record(context, result);
  return { outcome: scriptOutcome(script.file, result), result };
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
