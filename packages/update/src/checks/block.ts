import { followsOn, type Check } from "./check.ts";
import type { Placed, Step } from "./moves.ts";
import type { Line } from "./output.ts";

/** The checks from one CHECK-LABEL up to the next, aligned with their part of the output. */
export interface Block {
  /** With the CHECK-NOTs. */
  readonly checks: readonly Check[];
  readonly lines: readonly Line[];
  readonly steps: readonly Step[];
}

/** Whether the neighbours leave no doubt about a step's line: a run goes on from it, or no other line is free. */
export function isPinned(block: Block, index: number): boolean {
  for (const { kind, unit } of block.steps.slice(index + 1)) {
    if (!followsOn(unit.head) || (kind !== "match" && kind !== "rewrite")) break;
    if (kind === "match") return true;
  }
  return !hasFreeLine(block, index);
}

/** Whether the step deletes the last of a run whose text has plainly gone, while other checks still hold. */
export function endsVanishedRun(block: Block, index: number): boolean {
  const { steps } = block;
  const othersHold = steps.some(({ kind, unit }) => kind === "match" && unit.head.kind !== "label");
  return followsOn(steps[index]!.unit.head) && othersHold && !hasFreeLine(block, index);
}

/** The CHECK-NOTs just before and just after a directive. */
export function exclusionsAround({ checks }: Block, check: Check): Check[] {
  const at = checks.indexOf(check);
  let [start, end] = [at, at + 1];
  while (checks[start - 1]?.kind === "not") start--;
  while (checks[end]?.kind === "not") end++;
  return checks.slice(start, end).filter((each) => each !== check);
}

/** Whether any text is unchecked between the matches before and after a step. */
function hasFreeLine({ steps, lines }: Block, index: number): boolean {
  const isDag = (step: Step): boolean => step.unit.head.kind === "dag";
  const isFirm = (step: Step): step is Placed => step.kind === "match" && !(isDag(step) && isDag(steps[index]!));
  const from = (steps.slice(0, index).findLast(isFirm)?.lastLine ?? -1) + 1;
  const to = steps.slice(index).find(isFirm)?.line ?? lines.length;
  const isUsed = (line: number): boolean =>
    steps.some(
      (step) => "line" in step && step.line <= line && line <= ("lastLine" in step ? step.lastLine : step.line),
    );
  return lines.slice(from, to).some((line, at) => !line.isBlank && !isUsed(from + at));
}
