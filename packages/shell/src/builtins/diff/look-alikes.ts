import path from "node:path";
import { describeLookAlike, showInvisible } from "@tslit/base";
import { shortDiff } from "../../failure/excerpts.ts";
import type { Findings } from "../builtin.ts";
import type { Change } from "./changes.ts";
import type { Pair } from "./format.ts";

const MAX_SHOWN_PAIRS = 3;
const MAX_SEARCHED_LINES = 200;
/** How many lines on the left are tried for each on the right. */
const WINDOW_LINES = 10;
const MAX_LINE_CHARACTERS = 2000;

/** What a diff cannot show: where its changed lines look the same, and what parts them. */
export function explainChanges(
  names: Pair<string>,
  lines: Pair<readonly string[]>,
  changes: readonly Change[],
): Pick<Findings, "kind" | "reason" | "excerpt" | "remarks"> {
  const [wanted, found] =
    likelihoodOfOutput(names[0]) > likelihoodOfOutput(names[1]) ? ([1, 0] as const) : ([0, 1] as const);
  const explained = findLookAlikes(lines, changes).map((indexes) => {
    const place = (side: 0 | 1): string => `line ${indexes[side] + 1} of ${shortName(names[side])}`;
    const [expected, actual] = [lines[wanted][indexes[wanted]]!, lines[found][indexes[found]]!];
    const difference =
      describeLookAlike(withoutNewline(expected), withoutNewline(actual)) ??
      `${shortName(names[actual.endsWith("\n") ? wanted : found])} has no newline at its end`;
    return [
      `${place(found)} looks like ${place(wanted)}, but ${difference}`,
      `- ${spell(expected)}`,
      `+ ${spell(actual)}`,
    ];
  });
  const first = changes[0]![wanted === 0 ? "left" : "right"].start + 1;
  const reason = explained[0]?.[0] ?? `the first difference is at line ${first} of ${shortName(names[wanted])}`;
  const linesOn = (side: 0 | 1, sign: string, change: Change): string[] => {
    const { start, end } = change[side === 0 ? "left" : "right"];
    return lines[side]
      .slice(start, Math.min(end, start + MAX_SHOWN_PAIRS))
      .map((line) => `${sign} ${withoutNewline(line)}`);
  };
  const changed = changes
    .slice(0, MAX_SHOWN_PAIRS)
    .flatMap((change) => [...linesOn(wanted, "-", change), ...linesOn(found, "+", change)]);
  return { kind: "mismatch", reason, excerpt: shortDiff(explained[0]?.slice(1) ?? changed), remarks: explained.flat() };
}

/** The indexes of lines that one change swaps for each other. */
function findLookAlikes(lines: Pair<readonly string[]>, changes: readonly Change[]): Pair<number>[] {
  const pairs: Pair<number>[] = [];
  let budget = MAX_SEARCHED_LINES;
  for (const { left, right } of changes) {
    let from = left.start;
    for (let index = right.start; index < right.end && budget > 0; index++, budget--) {
      // Where both sides have as many lines, each most likely stands for the one at its place.
      if (left.end - left.start === right.end - right.start) from = left.start + index - right.start;
      const window = lines[0].slice(from, Math.min(left.end, from + WINDOW_LINES));
      const offset = window.findIndex((line) => looksAlike(line, lines[1][index]!));
      if (offset < 0) continue;
      if (pairs.push([from + offset, index]) === MAX_SHOWN_PAIRS) return pairs;
      from += offset + 1;
    }
  }
  return pairs;
}

/** Standard input is the output under test, and so is a file under `%t` sooner than any other. */
function likelihoodOfOutput(name: string): number {
  return name === "-" ? 2 : Number(/\.tmp\b/.test(name));
}

function looksAlike(left: string, right: string): boolean {
  if (left === right || Math.max(left.length, right.length) > MAX_LINE_CHARACTERS) return false;
  const [first, second] = [withoutNewline(left), withoutNewline(right)];
  return first === second || describeLookAlike(first, second) !== undefined;
}

function shortName(name: string): string {
  return name === "-" ? "the input" : showInvisible(path.basename(name)).replaceAll("\n", "\\n");
}

function withoutNewline(line: string): string {
  return line.endsWith("\n") ? line.slice(0, -1) : line;
}

function spell(line: string): string {
  return showInvisible(line).replace("\n", "\\n");
}
