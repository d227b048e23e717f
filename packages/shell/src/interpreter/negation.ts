import { judgeLikeNot } from "../builtins/not.ts";
import { writeText, type Sink } from "../io/streams.ts";

/** "not program" is LLVM's `not`, named by its path. */
export type Negation = "!" | "not" | "not --crash" | "not program";

/** lit inverts a status by itself, unless one of the words is more than it knows. Then they all go to LLVM's `not`. */
export function needsNotProgram(negations: readonly Negation[]): boolean {
  return negations.some((negation) => negation === "not --crash" || negation === "not program");
}

export async function negate(status: number, negations: readonly Negation[], stderr: Sink): Promise<number> {
  if (negations.length === 0) return status;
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
