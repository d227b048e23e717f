import type { Format, RunContext, Test } from "@tslit/core";
import { readTestScript, type ReadFile } from "./directives/parse.ts";
import type { TestScript } from "./directives/test-script.ts";
import { MalformedTestError, orMalformed } from "./errors.ts";
import { expandCommands, type ExpandedCommand, type ExpandOptions } from "./expansion/expand.ts";
import { featureUses } from "./features/conditions.ts";
import type { RunCommandsOptions } from "./run-commands.ts";
import { requireRunLine } from "./run-script-test.ts";

/** A format whose tests are scripts of directives. Lint, updating and watching ask it what a test would run. */
export type ScriptFormat = Format & ScriptMethods;

export interface ScriptMethods {
  /** The directives of a test, as this format reads them. Throws a MalformedTestError. */
  readScript(test: Test, read?: ReadFile): TestScript;
  /** The commands of a test under the format's options, which `options` add to. Throws a MalformedTestError. */
  expand(test: Test, options: ExpandOptions & { readonly script?: TestScript }, read?: ReadFile): ExpandedScript;
  usedFeatures(test: Test): string[];
}

export interface ExpandedScript {
  readonly script: TestScript;
  readonly commands: ExpandedCommand[];
  /** The keywords that take a command in this test, besides `RUN:`. */
  readonly commandKeywords: readonly string[];
  /** How the shell is to read the commands. */
  readonly syntax: Syntax;
}

/** Lint reads a test just before it runs, and leaves the script here so that it is not read and parsed twice. */
export type ScriptContext = RunContext & { script?: TestScript };

type Syntax = Pick<RunCommandsOptions, "executeExternal" | "expandVariables">;

export function showsScript(format: Format | undefined): format is ScriptFormat {
  return format !== undefined && "expand" in format && "readScript" in format;
}

/** Reads a test with a format's own command keywords, and with tslit's unless the test was written for lit. */
export function scriptReader(commands: readonly string[] = []): ScriptMethods["readScript"] {
  const [forLit, forTslit] = [{ commands }, { commands, withTslitKeywords: true }];
  return (test, read) => readTestScript(test.sourcePath, test.suite.isLitSuite ? forLit : forTslit, read);
}

/** `keywords` are those that `readScript` was made with. */
export function scriptMethods(
  own: Partial<ExpandOptions> & Syntax,
  readScript: ScriptMethods["readScript"],
  keywords: readonly string[] = [],
): ScriptMethods {
  const syntax = { executeExternal: own.executeExternal, expandVariables: own.expandVariables };
  return {
    readScript,
    expand(test, options, read) {
      const script = options.script ?? readScript(test, read);
      requireRunLine(script, own);
      const commands = expandCommands(script, test, { ...own, ...options });
      return {
        script,
        commands,
        commandKeywords: test.suite.isLitSuite ? keywords : [...keywords, "FINALLY:"],
        syntax,
      };
    },
    usedFeatures: (test) => featureUses(readScript(test)).map(({ feature }) => feature),
  };
}

/** Undefined if the test is malformed, which running it will say, or if its format has no scripts. */
export function expandIfPossible(test: Test, tempBase: () => string): ExpandedScript | undefined {
  const format = test.config.testFormat;
  const expanded = showsScript(format) ? orMalformed(() => format.expand(test, { tempBase: tempBase() })) : undefined;
  return expanded instanceof MalformedTestError ? undefined : expanded;
}
