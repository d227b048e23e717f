import { nearestName } from "@tslit/core";
import { featuresOf, parseExpression, type Condition } from "@tslit/formats";
import type { Finding } from "../findings/finding.ts";
import type { ParsedTest } from "../script/parsed-test.ts";

/** `false` is only a feature that nobody defines, but it says what it means. */
const CONSTANTS = new Set(["true", "false"]);

/** Conditions that cannot be parsed, and features that the config does not know. */
export function featureFindings({ test, script, ifConditions }: ParsedTest): Finding[] {
  const { knownFeatures, availableFeatures, targetTriple = "" } = test.config;
  const { file } = script;

  const check = ({ expression, line }: Condition, triple: string): Finding[] => {
    const features = featuresIn(expression);
    if (features instanceof Error) {
      const message = `the condition cannot be parsed (${features.message.replaceAll("\n", ", ")})`;
      return [{ file, line, rule: "malformed-test", message, fix: "join features with '&&', '||' or ','" }];
    }
    if (knownFeatures === undefined) return [];
    return features
      .filter((name) => !knownFeatures.has(name) && !availableFeatures.has(name) && !CONSTANTS.has(name))
      .filter((name) => !name.includes("{{") && !triple.includes(name))
      .map((name) => {
        const nearest = nearestName(name, [...knownFeatures, ...availableFeatures]);
        const fix = nearest === undefined ? "correct it, or add it to the config's list" : `write '${nearest}'`;
        return { file, line, rule: "unknown-feature", name, message: `'${name}' is not in knownFeatures`, fix };
      });
  };

  const exceptions = [...script.unsupported, ...script.xfail.filter(({ expression }) => expression !== "*")];
  return [
    ...[...script.requires, ...ifConditions].flatMap((condition) => check(condition, "")),
    ...exceptions.flatMap((condition) => check(condition, targetTriple)),
  ];
}

export function featuresIn(expression: string): string[] | Error {
  try {
    return featuresOf(parseExpression(expression));
  } catch (error) {
    return error as Error;
  }
}
