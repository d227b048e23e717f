import { describeStatus, writeText, type Sink } from "@tslit/process";
import { describeWrongStatus } from "../builtins/not-status.ts";
import { judgeLikeNot } from "../builtins/not.ts";

/** "not program" is LLVM's `not`, named by its path. A number is that of `not --status`. */
export type Negation = "!" | "not" | "not --crash" | "not program" | number;

/** lit inverts a status by itself, unless one of the words is more than it knows. Then they all go to LLVM's `not`. */
export function needsNotProgram(negations: readonly Negation[]): boolean {
  return negations.some((negation) => negation === "not --crash" || negation === "not program");
}

export async function negate(status: number, negations: readonly Negation[], stderr: Sink): Promise<number> {
  if (negations.length === 0) return status;
  const outermost = negations.findIndex((negation) => typeof negation === "number");
  if (outermost >= 0) {
    const fault = describeWrongStatus(
      await negate(status, negations.slice(outermost + 1), stderr),
      negations[outermost] as number,
    );
    return negate(fault === undefined ? 0 : 1, negations.slice(0, outermost), stderr);
  }
  if (!needsNotProgram(negations)) {
    // Only a lone `not` refuses to count a crash as the failure that it wants.
    if (negations.length === 1 && negations[0] === "not") return status > 0 ? 0 : 1;
    return (status === 0) === (negations.length % 2 === 0) ? 0 : 1;
  }
  let result = status;
  for (const negation of negations.toReversed()) {
    const { exitCode, message } =
      negation === "!"
        ? { exitCode: Number(result === 0), message: "" }
        : judgeLikeNot(result, negation === "not --crash");
    if (message !== "") await writeText(stderr, message);
    result = exitCode;
  }
  return result;
}

/** Why a command with this status of its own failed under its negations. */
export function describeNegation(status: number, negations: readonly Negation[]): string {
  const [only] = negations;
  const ending = `it ${describeStatus(status)}`;
  if (negations.length > 1) return `${ending} before the negations`;
  if (typeof only === "number") return `it ${describeWrongStatus(status, only)}`;
  if (only === "not --crash") return `${ending}, but a crash was expected`;
  return status === 0 ? "it succeeded, but a failure was expected" : `${ending}, which 'not' takes for a crash`;
}
