import { followsOn, type Check } from "./check.ts";
import type { Placed, Step } from "./steps.ts";
import type { Line } from "./output.ts";
import type { Scope } from "./scope.ts";
import { RESEMBLANCE } from "./similarity.ts";

/** The checks from one CHECK-LABEL up to the next, aligned with their part of the output. */
export interface Block {
  /** With the CHECK-NOTs. */
  readonly checks: readonly Check[];
  readonly lines: readonly Line[];
  readonly steps: readonly Step[];
}

/** Why the line that a search was given is only a guess, if it is. A run that goes on from it settles the matter. */
export function whyUncertain(block: Block, index: number): string | undefined {
  const { unit, line } = block.steps[index] as Placed;
  if (leadsToMatch(block, index)) return undefined;
  const chosen = block.lines[line]!;
  const likeness = unit.similarityTo(chosen);
  if (likeness < RESEMBLANCE)
    return freeLines(block, index, ["match"]).length > 0 ? "no line of the output is like this check" : undefined;
  const isRival = (other: Line): boolean => other.text !== chosen.text && unit.similarityTo(other) === likeness;
  const hasRival = freeLines(block, index, ["match", "rewrite"]).some(isRival);
  return hasRival ? "several lines of the output are equally like this check" : undefined;
}

/** Whether the step's text has plainly gone, with nothing in its place, while other checks still hold. */
export function hasVanished(block: Block, index: number, scope: Scope): boolean {
  const { steps, lines } = block;
  const lost = steps[index]!.unit;
  const othersHold = steps.some(({ kind, unit }) => kind === "match" && unit.head.kind !== "label");
  if (lost.head.kind === "label" || !othersHold || freeLines(block, index, ["match"]).length > 0) return false;
  // A line that has only moved still needs its check.
  return followsOn(lost.head) || !lines.some((line) => lost.match(line, scope));
}

/** The CHECK-NOTs just before and just after a directive. */
export function exclusionsAround({ checks }: Block, check: Check): Check[] {
  const at = checks.indexOf(check);
  let [start, end] = [at, at + 1];
  while (checks[start - 1]?.kind === "not") start--;
  while (checks[end]?.kind === "not") end++;
  return checks.slice(start, end).filter((each) => each !== check);
}

function leadsToMatch({ steps }: Block, index: number): boolean {
  for (const { kind, unit } of steps.slice(index + 1)) {
    if (!followsOn(unit.head) || (kind !== "match" && kind !== "rewrite")) return false;
    if (kind === "match") return true;
  }
  return false;
}

/** The unchecked text round a step, as far as the nearest steps of the given kinds. */
function freeLines({ steps, lines }: Block, index: number, bounds: readonly Step["kind"][]): Line[] {
  const isDag = (step: Step): boolean => step.unit.head.kind === "dag";
  const isBound = (step: Step): step is Placed => bounds.includes(step.kind) && !(isDag(step) && isDag(steps[index]!));
  const from = (steps.slice(0, index).findLast(isBound)?.lastLine ?? -1) + 1;
  const to = steps.slice(index + 1).find(isBound)?.line ?? lines.length;
  const used = new Set<number>();
  for (const step of steps.filter((each) => "line" in each)) {
    for (let line = step.line; line <= ("lastLine" in step ? step.lastLine : step.line); line++) used.add(line);
  }
  return lines.slice(from, to).filter((line, at) => !line.isBlank && !used.has(from + at));
}
