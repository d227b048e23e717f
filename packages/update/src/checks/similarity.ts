import { isSpace, isWord } from "./pieces.ts";

const PUNCTUATION_WEIGHT = 0.4;
/** A pattern often names only a part of its line, so what the line has besides counts for little. */
const LINE_SHARE = 0.25;

/** Below this, a pattern and a line have no more in common than chance gives. */
export const RESEMBLANCE = 0.25;
/** From this on, a pattern still says which part of its line matters. */
export const CLOSE_RESEMBLANCE = 0.55;

/** The weight of each token of a text. A long word is less likely to be shared by chance. */
export interface Bag {
  readonly weights: ReadonlyMap<string, number>;
  readonly total: number;
}

export function bagOf(tokens: readonly string[]): Bag {
  const weights = new Map<string, number>();
  let total = 0;
  for (const token of tokens.filter((each) => !isSpace(each))) {
    const weight = isWord(token) ? Math.sqrt(token.length) : PUNCTUATION_WEIGHT;
    weights.set(token, (weights.get(token) ?? 0) + weight);
    total += weight;
  }
  return { weights, total };
}

/** From 0 to 1. */
export function similarity(pattern: Bag, line: Bag): number {
  let shared = 0;
  for (const [token, weight] of pattern.weights) shared += Math.min(weight, line.weights.get(token) ?? 0);
  return shared && (shared / pattern.total) * (1 - LINE_SHARE * (1 - shared / line.total));
}
