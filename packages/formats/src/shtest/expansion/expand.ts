import { withForwardSlashes } from "@tslit/base";
import type { Substitution, Test } from "@tslit/core";
import type { ScriptLine } from "@tslit/shell";
import type { TestScript } from "../directives/test-script.ts";
import { locate, TextError } from "../errors.ts";
import { evaluateExpression } from "../features/evaluate.ts";
import { LIMITS } from "../limits.ts";
import type { TestPaths } from "./built-in-paths.ts";
import { chooseArms, everyVariant, type Decide } from "./if-else.ts";
import { holdPaths, holdPercents, toCommandText } from "./placeholders.ts";
import { compileRules, RuleList } from "./rules.ts";

export interface ExpandOptions {
  /** From `context.tempBase(test)`. */
  readonly tempBase: string;
  /** Applied before the config's. */
  readonly extraSubstitutions?: readonly Substitution[];
  /** Applied after the config's, so that a short name such as `%o` does not spoil the config's `%opt`. */
  readonly lastSubstitutions?: readonly Substitution[];
  /** Commands to put before the test's own. */
  readonly preambleCommands?: readonly string[];
  /** Commands to put after them, with the keyword `CLEANUP`. They see the test's definitions. */
  readonly cleanupCommands?: readonly string[];
  /** The commands are for bash, which wants forward slashes on Windows too. */
  readonly executeExternal?: boolean;
  /** The run's parameters. With `use_normalized_slashes` the internal shell gets forward slashes too. */
  readonly params?: Readonly<Record<string, string>>;
  /** For tools that read a test: gives a command once for each way that its `%if`s can go. */
  readonly everyArm?: boolean;
  /** Told of the expression of each `%if`. */
  readonly onCondition?: (expression: string, line: number | undefined) => void;
}

export interface ExpandedCommand extends ScriptLine {
  /** "RUN:", also for a preamble command, or a custom keyword, or `CLEANUP`. */
  readonly keyword: string;
}

/** No directive can have it, since it has no colon. */
export const CLEANUP = "cleanup";

/** The commands of a script after all substitutions, ready for the shell. Throws a MalformedTestError. */
export function expandCommands(script: TestScript, test: Test, options: ExpandOptions): ExpandedCommand[] {
  const { substitutions, availableFeatures, recursiveExpansionLimit } = test.config;
  const { extraSubstitutions, lastSubstitutions, preambleCommands = [], everyArm, onCondition } = options;
  const paths = testPaths(test, options);
  const byFeatures: Decide = (expression) => evaluateExpression(expression, availableFeatures);
  const commands: ExpandedCommand[] = [];
  let configured = compileRules(substitutions);
  if (extraSubstitutions?.length) configured = [...compileRules(extraSubstitutions), ...configured];
  if (lastSubstitutions?.length) configured = [...configured, ...compileRules(lastSubstitutions)];
  const rules = new RuleList(configured);
  let growth = 0;
  let line: number | undefined;

  const add = (keyword: string, label: string, source: string): void => {
    const expand = (decide: Decide): string =>
      expandText(source, rules, recursiveExpansionLimit, (expression) => {
        onCondition?.(expression, line);
        return decide(expression);
      });
    for (const text of everyArm ? everyVariant(expand) : [expand(byFeatures)]) {
      growth += text.length - source.length;
      if (growth > LIMITS.testGrowth) {
        throw new TextError(`Substitutions add more than ${LIMITS.testGrowth} characters to this test`);
      }
      commands.push({ keyword, label, line, text: toCommandText(text.trimStart(), paths) });
    }
  };

  try {
    for (const source of preambleCommands) add("RUN:", "preamble command line", source);
    for (const step of script.steps) {
      line = step.line;
      if (step.kind === "definition") rules.define(step);
      else add(step.keyword, `${step.keyword} at line ${line}`, step.text);
    }
    line = undefined;
    for (const source of options.cleanupCommands ?? []) add(CLEANUP, "cleanup command line", source);
  } catch (error) {
    throw locate(error, script.file, line);
  }
  return commands;
}

function testPaths({ sourcePath }: Test, { tempBase, executeExternal, params }: ExpandOptions): TestPaths {
  const isAsked = !/^(?:0|false|off|no|)$/i.test(params?.use_normalized_slashes ?? "");
  if (!executeExternal && !isAsked) return { source: sourcePath, tempBase };
  const separator = isAsked ? "/" : undefined;
  return { source: withForwardSlashes(sourcePath), tempBase: withForwardSlashes(tempBase), separator };
}

/** The space after the keyword is kept throughout, because configs have patterns such as " clang ". */
function expandText(source: string, rules: RuleList, recursionLimit: number | undefined, decide: Decide): string {
  const maxLength = source.length + LIMITS.commandGrowth;
  const expandOnce = (text: string): string => {
    const chosen = holdPercents(chooseArms(holdPercents(text), decide));
    return holdPaths(rules.apply(chosen, maxLength)).trimEnd();
  };
  if (recursionLimit === undefined) return expandOnce(source);

  const limit = Math.min(recursionLimit, LIMITS.expansionRounds);
  let text = source;
  for (let changes = 0; changes <= limit; changes++) {
    const next = expandOnce(text);
    if (next === text) return text;
    text = next;
  }
  throw new TextError(
    `Recursive substitution of '${source.trim()}' did not complete in the provided recursion limit (${limit})`,
  );
}
