import type { FailedCheck } from "@tslit/filecheck";
import { align } from "./align.ts";
import { BlockEditor, type Revision, type Setting } from "./block-editor.ts";
import { isPlaceholder, type Check } from "./check.ts";
import { beforeRegex } from "./escape.ts";
import type { Line } from "./output.ts";
import { Scope } from "./scope.ts";
import { Unit, unitsOf } from "./units.ts";

/**
 * The next revisions that the checks need. Labels come first and alone, since they cut the checks and the output into
 * blocks. A block in which FileCheck found no failure is never revised.
 */
export function revise(
  checks: readonly Check[],
  lines: readonly Line[],
  failures: readonly FailedCheck[],
  setting: Setting,
): Revision[] {
  const { options } = setting;
  let scope = Scope.initial(options);
  const labels = checks.filter(({ kind }) => kind === "label");
  const labelSteps = align({ units: labels.map((label) => new Unit([label], options.ignoreCase)), lines }, scope);
  const { revisions } = new BlockEditor({ checks: labels, lines, steps: labelSteps }, scope, setting);
  if (revisions.length > 0) return revisions;

  const checkStarts = [0, ...labels.map((label) => checks.indexOf(label))];
  const lineStarts = [0];
  for (const step of labelSteps) lineStarts.push("line" in step ? step.line : lineStarts.at(-1)!);
  const failedLines = new Set(failures.map(({ line }) => line));
  const blocks = checkStarts.map((start, index) => {
    const own = checks.slice(start, checkStarts[index + 1]);
    const isBroken = own.some((check) => isPlaceholder(check) || failedLines.has(check.line));
    return { checks: own, lines: lines.slice(lineStarts[index], lineStarts[index + 1]), isBroken };
  });

  for (const block of blocks.slice(0, blocks.findLastIndex(({ isBroken }) => isBroken) + 1)) {
    if (block !== blocks[0]) scope.startBlock();
    const steps = align({ units: unitsOf(block.checks, options.ignoreCase), lines: block.lines }, scope);
    if (block.isBroken) {
      const editor = new BlockEditor({ ...block, steps }, scope, setting);
      revisions.push(...editor.revisions);
      scope = editor.scope;
    } else {
      for (const step of steps)
        if (step.kind === "match") scope = step.unit.match(block.lines[step.line]!, scope) ?? scope;
    }
  }
  return revisions.length > 0 ? revisions : finishLines(checks, failures);
}

/** A CHECK-NEXT fails when its pattern is also on the rest of the line before, unless that line is matched to its end. */
function finishLines(checks: readonly Check[], failures: readonly FailedCheck[]): Revision[] {
  return failures.flatMap(({ line, message }) => {
    const check = checks.findLast((each) => each.line < (line ?? 0) && each.kind !== "not");
    if (!check || check.literal || !message.includes("on the same line as previous")) return [];
    return { check, added: [], wording: { ...check, pattern: `${beforeRegex(check.pattern)}{{.*}}` } };
  });
}
