import { parseExpression, type Expression } from "./expression.ts";
import { matchesAnyFeature } from "./feature-pattern.ts";

/** `true`, each of `features` and each substring of `triple` are true. Throws a TextError. */
export function evaluateExpression(text: string, features: ReadonlySet<string>, triple = ""): boolean {
  const holds = (expression: Expression): boolean => {
    switch (expression.kind) {
      case "feature":
        if (expression.pattern !== undefined) return matchesAnyFeature(expression.pattern, features);
        return expression.text === "true" || features.has(expression.text) || triple.includes(expression.text);
      case "not":
        return !holds(expression.operand);
      case "all":
        return expression.operands.every(holds);
      case "any":
        return expression.operands.some(holds);
    }
  };
  return holds(parseExpression(text));
}
