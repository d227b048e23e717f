import type { Outcome, ResolvedConfig, RunContext, Test } from "@tslit/core";
import type { Condition, TestScript } from "../directives/test-script.ts";
import { locate } from "../errors.ts";
import { featuresOf, parseExpression } from "../expressions/expression.ts";
import { evaluateExpression, lackingFeatures } from "./evaluate.ts";

/**
 * Applies a test's REQUIRES, UNSUPPORTED and XFAIL lines, and its time limit: calls `run` only if the test is to run here, and marks its
 * outcome if it is expected to fail. Throws a MalformedTestError.
 */
export async function runIfSupported(
  script: TestScript,
  test: Test,
  context: RunContext,
  run: () => Outcome | Promise<Outcome>,
): Promise<Outcome> {
  const xfail = xfailThatHolds(script, test.config);
  const expectsFailure = xfail !== undefined;
  if (context.isExcludedAsXfail(test, expectsFailure)) return { code: "EXCLUDED", output: "excluding XFAIL tests" };

  const reason = whyUnsupported(script, test.config);
  if (reason !== undefined) {
    const requires = script.requires.map(({ expression }) => expression);
    const lacking = requires.flatMap((expression) => lackingFeatures(expression, test.config.availableFeatures));
    return { code: "UNSUPPORTED", output: reason, requires, lacksFeatures: [...new Set(lacking)] };
  }
  if (script.timeLimitSeconds !== undefined) {
    // Work that waits for its turn in a worker has been given its limit already.
    await context.takeTurn();
    context.setTimeLimit(script.timeLimitSeconds);
  }
  const message = "the test passed, but this XFAIL line expects it to fail";
  const expectedAt = xfail && { file: script.file, line: xfail.line, message };
  return { expectsFailure, expectedAt, ...(await run()) };
}

export interface FeatureUse {
  /** As it is written, so it may hold a `{{regex}}`. */
  readonly feature: string;
  readonly line: number;
}

/** The features that a test's REQUIRES, UNSUPPORTED and XFAIL lines name. */
export function featureUses({ requires, unsupported, xfail }: TestScript): FeatureUse[] {
  return [...requires, ...unsupported, ...xfail]
    .filter(({ expression }) => expression !== "*")
    .flatMap(({ expression, line }) => featuresOf(parseExpression(expression)).map((feature) => ({ feature, line })));
}

function xfailThatHolds(script: TestScript, config: ResolvedConfig): Condition | undefined {
  const holds = evaluator(script, "XFAIL", config.availableFeatures, config.targetTriple);
  return script.xfail.find((condition) => condition.expression === "*" || holds(condition));
}

/** Undefined if the test is to run here. Throws a MalformedTestError. */
export function whyUnsupported(script: TestScript, config: ResolvedConfig): string | undefined {
  const { availableFeatures, limitToFeatures, targetTriple } = config;
  const missing = unmetRequirements(script, availableFeatures);
  if (missing.length > 0) return `Test requires the following unavailable features: ${list(missing)}`;

  const present = script.unsupported.filter(evaluator(script, "UNSUPPORTED", availableFeatures, targetTriple));
  if (present.length > 0) return `Test does not support the following features and/or targets: ${list(present)}`;

  if (limitToFeatures.size > 0 && unmetRequirements(script, featuresOutsideLimit(config)).length === 0) {
    const limit = [...limitToFeatures].join(", ");
    return `Test does not require any of the features specified in limit_to_features: ${limit}`;
  }
  return undefined;
}

function unmetRequirements(script: TestScript, features: ReadonlySet<string>): Condition[] {
  const holds = evaluator(script, "REQUIRES", features);
  return script.requires.filter((condition) => !holds(condition));
}

function featuresOutsideLimit({ availableFeatures, limitToFeatures }: ResolvedConfig): Set<string> {
  return new Set([...availableFeatures].filter((feature) => !limitToFeatures.has(feature)));
}

function evaluator(
  script: TestScript,
  listName: string,
  features: ReadonlySet<string>,
  triple?: string,
): (condition: Condition) => boolean {
  return ({ expression, line }) => {
    try {
      return evaluateExpression(expression, features, triple);
    } catch (error) {
      throw locate(error, script.file, line, (reason) => `Error in ${listName} list:\n${reason}`);
    }
  };
}

function list(conditions: readonly Condition[]): string {
  return conditions.map(({ expression }) => expression).join(", ");
}
