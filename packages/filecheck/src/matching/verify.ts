import type { Check } from "../checks/check.ts";
import type { CheckFile, Step } from "../checks/check-file.ts";
import { LIMITS } from "../limits.ts";
import type { FileCheckOptions } from "../options/options.ts";
import type { Variables } from "../variables/variables.ts";
import { isLineBreak } from "../text/bytes.ts";
import type { Outcome, Verification } from "./finding.ts";
import { CheckLimitError, Searcher } from "./searcher.ts";
import { matchUnordered } from "./unordered.ts";

const MATCHED: Outcome = { kind: "matched" };

/**
 * CHECK-LABELs cut the checks and the input into blocks. A block ends with its label's match, which is found
 * first. A failure ends only its own block, unless it is a label that is missing. May throw a CheckLimitError.
 */
export function verify(file: CheckFile, input: string, variables: Variables, options: FileCheckOptions): Verification {
  const searcher = new Searcher(input, variables, options);
  for (let block, blockStart = 0, isFirst = true; (block = file.nextBlock()); isFirst = false) {
    const { check } = block.at(-1)!;
    searcher.block = block;
    searcher.blockEnd = input.length;
    if (check.kind === "label") {
      const label = searcher.expect(check, blockStart);
      if (!label) break;
      searcher.record(check, label, MATCHED);
      searcher.blockEnd = label.end;
    }
    if (!isFirst && options.enableVarScope) variables.forgetLocals();
    let position: number | undefined = blockStart;
    for (let index = 0; index < block.length && position !== undefined; index++) {
      position = matchStep(searcher, block[index]!, input, position, options.allowDeprecatedDagOverlap);
    }
    blockStart = searcher.blockEnd;
  }
  return { findings: searcher.findings, firstFailure: searcher.firstFailure };
}

/** Returns where the step's match ends, or undefined after a failure. */
function matchStep(
  searcher: Searcher,
  step: Step,
  input: string,
  from: number,
  allowOverlap: boolean,
): number | undefined {
  const { check, before } = step;
  const unordered = before.length > 0 ? matchUnordered(searcher, before, from, allowOverlap) : undefined;
  if (before.length > 0 && !unordered) return undefined;
  const previousEnd = unordered?.position ?? from;
  const match = searcher.expect(check, previousEnd);
  if (!match) return undefined;
  const outcome = judgeLine(check, input, previousEnd, match.start);
  searcher.record(check, match, outcome);
  if (outcome !== MATCHED) return undefined;
  const end = check.count > 1 ? matchRepetitions(searcher, check, match.end) : match.end;
  if (end === undefined || !unordered) return end;
  return searcher.exclude(unordered.excluded, { start: previousEnd, end: match.start }) ? end : undefined;
}

function matchRepetitions(searcher: Searcher, check: Check, from: number): number | undefined {
  let position = from;
  for (let repetition = 2, emptyMatches = 0; repetition <= check.count; repetition++) {
    const match = searcher.expect(check, position, repetition);
    if (!match) return undefined;
    searcher.record(check, match, MATCHED, repetition);
    if (match.end === position && ++emptyMatches > LIMITS.emptyRepetitions) {
      throw new CheckLimitError(
        check,
        `the pattern matched empty text more than the limit of ${LIMITS.emptyRepetitions} times`,
      );
    }
    position = match.end;
  }
  return position;
}

/** A CHECK-SAME allows no line break before its match. A CHECK-NEXT and a CHECK-EMPTY need exactly one. */
function judgeLine({ kind }: Check, input: string, previousEnd: number, matchStart: number): Outcome {
  if (kind !== "next" && kind !== "empty" && kind !== "same") return MATCHED;
  const secondLineStart = nextLineStart(input, previousEnd, matchStart);
  const onRightLine =
    kind === "same"
      ? secondLineStart === undefined
      : secondLineStart !== undefined && nextLineStart(input, secondLineStart, matchStart) === undefined;
  return onRightLine ? MATCHED : { kind: "wrong-line", previousEnd, secondLineStart };
}

/** CR, LF, CRLF and LFCR are each one line break. */
function nextLineStart(input: string, from: number, to: number): number | undefined {
  for (let index = from; index < to; index++) {
    const code = input.charCodeAt(index);
    if (!isLineBreak(code)) continue;
    const following = input.charCodeAt(index + 1);
    return index + 1 < to && isLineBreak(following) && following !== code ? index + 2 : index + 1;
  }
  return undefined;
}
