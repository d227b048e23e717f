import { parseExpression, type Expression } from "../expressions/expression.ts";
import { matchesAnyFeature } from "../expressions/feature-pattern.ts";

/** `true`, each of `features` and each substring of `triple` are true. Throws a TextError. */
export function evaluateExpression(text: string, features: ReadonlySet<string>, triple = ""): boolean {
  return holds(parseExpression(text), features, triple);
}

/** The absent features that keep an expression from being true. One that is false through a `!` has none. */
export function lackingFeatures(text: string, features: ReadonlySet<string>): string[] {
  const lacking = (expression: Expression): string[] => {
    if (expression.kind === "not" || holds(expression, features, "")) return [];
    return expression.kind === "feature" ? [expression.text] : expression.operands.flatMap(lacking);
  };
  return lacking(parseExpression(text));
}

function holds(expression: Expression, features: ReadonlySet<string>, triple: string): boolean {
  switch (expression.kind) {
    case "feature":
      if (expression.pattern !== undefined) return matchesAnyFeature(expression.pattern, features);
      return expression.text === "true" || features.has(expression.text) || triple.includes(expression.text);
    case "not":
      return !holds(expression.operand, features, triple);
    case "all":
      return expression.operands.every((operand) => holds(operand, features, triple));
    case "any":
      return expression.operands.some((operand) => holds(operand, features, triple));
  }
}
