import path from "node:path";
import type { Test } from "@tslit/core";
import {
  MalformedTestError,
  orMalformed,
  showsScript,
  type Condition,
  type ExpandedCommand,
  type ExpandedScript,
  type ReadFile,
  type TestScript,
} from "@tslit/formats";
import {
  commandsIn,
  parseCommandLine,
  type Command,
  type CommandLine,
  type Pipeline,
  type ShellSyntaxError,
} from "@tslit/shell";

/** A test as it would run on any machine: a command comes once for each way that its `%if`s can go. */
export interface ParsedTest {
  readonly test: Test;
  readonly script: TestScript;
  /** The format's keywords that take a command, besides `RUN:`. */
  readonly commandKeywords: readonly string[];
  readonly commands: readonly ParsedCommand[];
  /** The commands as they are on this machine. */
  commandsHere(): readonly ParsedCommand[];
  readonly ifConditions: readonly Condition[];
  /** The commands are for bash, or the test runs only where they are. */
  readonly usesBash: boolean;
}

/** What the rules about a file's text need to know of its test. */
export type TestOutline = Pick<ParsedTest, "test" | "script" | "commandKeywords" | "commands">;

/** It is parsed on demand. Lint runs with every test, and a look at `written` rules out most findings. */
export class ParsedCommand {
  readonly line: number | undefined;
  readonly text: ExpandedCommand["text"];
  /** The text without the paths that tslit has put in. */
  readonly written: string = "";
  readonly #options: ExpandedScript["syntax"];
  #syntax: CommandLine | ShellSyntaxError | undefined;

  constructor({ line, text }: ExpandedCommand, options: ExpandedScript["syntax"]) {
    this.line = line;
    this.text = text;
    for (const piece of text) this.written += typeof piece === "string" ? piece : "\0";
    this.#options = options;
  }

  get syntax(): CommandLine | ShellSyntaxError {
    return (this.#syntax ??= parseCommandLine(this.text, this.#options));
  }

  /** None, if it cannot be parsed. */
  get pipelines(): readonly Pipeline[] {
    return this.syntax.kind === "command-line" ? this.syntax.pipelines : [];
  }

  get commands(): readonly Command[] {
    return commandsIn(this.syntax);
  }
}

/** Undefined if the test's format has no scripts. */
export function parseTest(test: Test, read: ReadFile, known?: TestScript): ParsedTest | MalformedTestError | undefined {
  const format = test.config.testFormat;
  if (!showsScript(format)) return undefined;
  const tempBase = [test.execDirectory, "Output", path.basename(test.sourcePath)].join(path.sep);
  const ifConditions: Condition[] = [];
  const onCondition = (expression: string, line?: number): unknown => line && ifConditions.push({ expression, line });
  const expanded = orMalformed(() =>
    format.expand(test, { tempBase, everyArm: true, onCondition, script: known }, read),
  );
  if (expanded instanceof MalformedTestError) return expanded;

  const { script, commandKeywords, syntax } = expanded;
  const parse = ({ commands }: ExpandedScript): ParsedCommand[] =>
    commands.map((command) => new ParsedCommand(command, syntax));
  const commands = parse(expanded);
  const commandsHere = (): ParsedCommand[] => {
    if (ifConditions.length === 0) return commands;
    const here = orMalformed(() => format.expand(test, { tempBase, script }));
    return here instanceof MalformedTestError ? [] : parse(here);
  };
  const usesBash = syntax.executeExternal === true || requiresShell(script);
  return { test, script, commandKeywords, commands, commandsHere, ifConditions, usesBash };
}

/** The line of a command, perhaps a continuation, on which some text is written. Undefined for the config's commands. */
export function lineWith(text: string, { line }: ParsedCommand, { steps, directives }: TestScript): number | undefined {
  const step = steps.find((each) => each.line === line);
  if (step === undefined) return undefined;
  const holder = directives.find((each) => each.line >= step.line && each.text.includes(text));
  return holder && holder.line <= step.lastLine ? holder.line : step.line;
}

/** By LLVM's convention, the feature `shell` is available when the commands run in bash. */
function requiresShell({ requires }: TestScript): boolean {
  return requires.some(({ expression }) => /(?:^|[\s(&])shell(?:$|[\s)&])/.test(expression));
}
