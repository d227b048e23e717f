import { spellOut, type Pattern } from "../pattern/pattern.ts";
import { editDistance } from "../text/edit-distance.ts";
import type { Span } from "../text/source.ts";

// LLVM's measure: the edit distance plus a hundredth for each line skipped, within the first 4,096 bytes.
const WINDOW_BYTES = 4096;
const WORST_SCORE = 50;

/** The "possible intended match". There is none when the best place is where the search began. */
export function findNearMiss(pattern: Pattern, input: string, range: Span): number | undefined {
  const wanted = spellOut(pattern);
  let best: number | undefined;
  let bestScore = WORST_SCORE;
  let linesSkipped = 0;
  for (let position = range.start; position < Math.min(range.end, range.start + WINDOW_BYTES); position++) {
    const character = input[position];
    if (character === "\n") linesSkipped++;
    if (character === " " || character === "\t") continue;
    const text = input.slice(position, Math.min(range.end, position + wanted.length));
    const lineEnd = text.indexOf("\n");
    const distance = editDistance(lineEnd < 0 ? text : text.slice(0, lineEnd), wanted, Math.ceil(bestScore));
    const score = distance + linesSkipped / 100;
    if (score < bestScore) [best, bestScore] = [position, score];
  }
  return best === range.start ? undefined : best;
}
