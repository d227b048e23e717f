import { isSpace, isWord } from "./pieces.ts";

const PUNCTUATION_WEIGHT = 0.25;
/** A pattern often names only a part of its line, so what the line has besides counts for little. */
const PATTERN_SHARE = 0.8;

/** Below this, a pattern and a line have no more in common than chance gives. */
export const RESEMBLANCE = 0.3;

/** The weight of each token of a text. */
export interface Bag {
  readonly weights: ReadonlyMap<string, number>;
  readonly total: number;
}

export function bagOf(tokens: readonly string[]): Bag {
  const weights = new Map<string, number>();
  let total = 0;
  for (const token of tokens.filter((each) => !isSpace(each))) {
    const weight = isWord(token) ? 1 : PUNCTUATION_WEIGHT;
    weights.set(token, (weights.get(token) ?? 0) + weight);
    total += weight;
  }
  return { weights, total };
}

/** From 0 to 1. */
export function similarity(pattern: Bag, line: Bag): number {
  let shared = 0;
  for (const [token, weight] of pattern.weights) shared += Math.min(weight, line.weights.get(token) ?? 0);
  return shared && (PATTERN_SHARE * shared) / pattern.total + ((1 - PATTERN_SHARE) * shared) / line.total;
}
