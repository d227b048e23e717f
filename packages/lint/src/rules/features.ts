import { nearestName, readIfPossible } from "@tslit/base";
import { featuresOf, parseExpression, type Condition } from "@tslit/formats";
import { writing, type Finding } from "../findings/finding.ts";
import type { ParsedTest } from "../script/parsed-test.ts";
import { isFeatureTypo } from "../text/typos.ts";

/** `false` is only a feature that nobody defines, but it says what it means. */
const CONSTANTS = new Set(["true", "false"]);

/** Features that the config does not know, or without `knownFeatures`, typos for one that is available. */
export function featureFindings({ test, script, ifConditions }: ParsedTest): Finding[] {
  const { file, requires, unsupported, xfail } = script;
  if (requires.length + unsupported.length + xfail.length + ifConditions.length === 0) return [];
  const { knownFeatures, availableFeatures, targetTriple = "" } = test.config;

  const check = ({ expression, line }: Condition, triple: string): Finding[] =>
    (featuresIn(expression) ?? [])
      .filter((name) => !availableFeatures.has(name) && !knownFeatures?.has(name) && !CONSTANTS.has(name))
      .filter((name) => !name.includes("{{") && !triple.includes(name))
      .flatMap((name) => {
        const fault = knownFeatures ? unknown(name, [...knownFeatures, ...availableFeatures]) : nearMiss(name);
        return fault ? [{ file, line, rule: "unknown-feature", name, ...fault }] : [];
      });

  const nearMiss = (name: string): Fault | undefined => {
    const meant = [...availableFeatures].find((feature) => isFeatureTypo(name, feature));
    // A config that spells the name out may add it on another machine.
    if (meant === undefined || readIfPossible(test.suite.configPath)?.toString().split(/["'`]/).includes(name)) return;
    return { message: `there is no feature '${name}', but there is one like it`, ...writing(name, meant) };
  };

  return [
    ...[...requires, ...ifConditions].flatMap((condition) => check(condition, "")),
    ...[...unsupported, ...xfail].flatMap((condition) => check(condition, targetTriple)),
  ];
}

type Fault = Pick<Finding, "message" | "fix" | "edit">;

function unknown(name: string, features: readonly string[]): Fault {
  const nearest = nearestName(name, features);
  const advice = nearest === undefined ? { fix: "correct it, or add it to the config's list" } : writing(name, nearest);
  return { message: `'${name}' is not in knownFeatures`, ...advice };
}

/** Undefined if it is not an expression. */
export function featuresIn(expression: string): string[] | undefined {
  try {
    return featuresOf(parseExpression(expression));
  } catch {
    return undefined;
  }
}
