import type { Substitution, Suite, Test } from "@tslit/core";
import { inTreeOrder } from "../runs/tree-order.ts";

const SUBSTITUTIONS_LABEL = "    Available Substitutions: ";

/** The text of --show-tests. */
export function describeTests(tests: readonly Test[]): string {
  return `${["-- Available Tests --"].concat(inTreeOrder(tests).map((test) => test.name)).join("\n  ")}\n`;
}

/** The text of --show-suites. */
export function describeSuites(tests: readonly Test[]): string {
  const testCounts = new Map<Suite, number>();
  for (const { suite } of inTreeOrder(tests)) testCounts.set(suite, (testCounts.get(suite) ?? 0) + 1);
  return `-- Test Suites --\n${[...testCounts].map(([suite, count]) => describeSuite(suite, count)).join("")}`;
}

function describeSuite({ name, sourceRoot, execRoot, config }: Suite, testCount: number): string {
  const substitutions = config.substitutions.map(describeSubstitution).sort();
  return [
    `  ${name} - ${testCount} tests\n`,
    `    Source Root: ${sourceRoot}\n`,
    `    Exec Root  : ${execRoot}\n`,
    `    Available Features: ${[...config.availableFeatures].sort().join(" ")}\n`,
    `${SUBSTITUTIONS_LABEL}${substitutions.join(`\n${" ".repeat(SUBSTITUTIONS_LABEL.length)}`)}\n`,
  ].join("");
}

function describeSubstitution([pattern, replacement]: Substitution): string {
  if (typeof pattern !== "string" && pattern.translatedFrom) return pattern.translatedFrom.join(" => ");
  const from = typeof pattern === "string" ? pattern : pattern.source;
  return `${from} => ${typeof replacement === "string" ? replacement : "(a function)"}`;
}
