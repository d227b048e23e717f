import type { Problem } from "../text/cursor.ts";
import { sameFormat, type NumberFormat } from "./format.ts";

export type Expression = { readonly offset: number; readonly text: string } & (
  | { readonly kind: "literal"; readonly value: bigint }
  | { readonly kind: "variable"; readonly format: NumberFormat }
  | { readonly kind: "operation"; readonly apply: Operator; readonly left: Expression; readonly right: Expression }
);

/** Undefined stands for a division by zero. */
export type Operator = (left: bigint, right: bigint) => bigint | undefined;

export const FUNCTIONS = new Map<string, Operator>([
  ["add", (left, right) => left + right],
  ["sub", (left, right) => left - right],
  ["mul", (left, right) => left * right],
  ["div", (left, right) => (right === 0n ? undefined : left / right)],
  ["min", (left, right) => (left < right ? left : right)],
  ["max", (left, right) => (left > right ? left : right)],
]);

/** Without a value, adds every reason to `problems`. An arithmetic fault has no place of its own, so the caller words it. */
export function evaluate(
  expression: Expression,
  values: ReadonlyMap<string, bigint>,
  problems: Problem[],
  overflow: Problem,
): bigint | undefined {
  if (expression.kind === "literal") return expression.value;
  if (expression.kind === "variable") {
    const value = values.get(expression.text);
    if (value === undefined) problems.push(undefinedVariable(expression.text, expression.offset));
    return value;
  }
  const left = evaluate(expression.left, values, problems, overflow);
  const right = evaluate(expression.right, values, problems, overflow);
  if (left === undefined || right === undefined) return undefined;
  const value = expression.apply(left, right);
  if (value === undefined) problems.push(overflow);
  return value;
}

export const undefinedVariable = (name: string, offset: number): Problem => ({
  offset,
  message: `undefined variable: ${name}`,
});

/** The format that an expression takes from its variables. Adds to `conflicts` where they disagree. */
export function impliedFormat(expression: Expression, conflicts: Problem[]): NumberFormat | undefined {
  if (expression.kind !== "operation") return expression.kind === "variable" ? expression.format : undefined;
  const known = conflicts.length;
  const left = impliedFormat(expression.left, conflicts);
  const right = impliedFormat(expression.right, conflicts);
  if (conflicts.length === known && left && right && !sameFormat(left, right)) {
    const sides = `'${expression.left.text}' (%${left.conversion}) and '${expression.right.text}' (%${right.conversion})`;
    const message = `implicit format conflict between ${sides}, need an explicit format specifier`;
    conflicts.push({ offset: expression.offset, message });
  }
  return left ?? right;
}
