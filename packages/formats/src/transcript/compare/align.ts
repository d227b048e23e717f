import type { ExpectedLine } from "../page/page.ts";

/** A row of a diff. "same" is a line that matches, or an ellipsis with all that it stands for. */
export type Row =
  | { readonly kind: "same" | "removed"; readonly expected: ExpectedLine }
  | { readonly kind: "changed"; readonly expected: ExpectedLine; readonly actual: string }
  | { readonly kind: "added"; readonly actual: string };

/**
 * To lose a line of the page costs far more than to add one, so that what still matches is kept. To change one costs a
 * little less than to lose it, or next to an ellipsis a wrong line would be dropped and not corrected.
 */
const COST = { added: 2, removed: 100, changed: 99, forLikeness: 25 };
/** Within these, every alignment is weighed. */
const MAX_LINES = 100;
const MAX_PAIRS = 2_000_000;
const ANCHOR_CANDIDATES = 15;

const [PAIR, REMOVE, ADD] = [0, 1, 2];

/** Pairs the lines of a page with those of an output, with few edits. */
export function align(expected: readonly ExpectedLine[], actual: readonly string[]): Row[] {
  const fits = (line: ExpectedLine, text: string): boolean => !line.isEllipsis && line.matches(text);
  const same = (line: ExpectedLine): Row => ({ kind: "same", expected: line });
  const shorter = Math.min(expected.length, actual.length);
  let [head, tail] = [0, 0];
  while (head < shorter && fits(expected[head]!, actual[head]!)) head++;
  while (head + tail < shorter && fits(expected.at(-1 - tail)!, actual.at(-1 - tail)!)) tail++;
  const [lines, texts] = [expected.slice(head, expected.length - tail), actual.slice(head, actual.length - tail)];
  const isSmall = lines.length <= 3 || (lines.length <= MAX_LINES && lines.length * texts.length <= MAX_PAIRS);
  const middle = isSmall ? cheapestRows(lines, texts) : inHalves(lines, texts);
  return expected
    .slice(0, head)
    .map(same)
    .concat(middle, expected.slice(expected.length - tail).map(same));
}

/** Cuts both at a line that matches in one place only, or failing that in one of several, or failing that anywhere. */
function inHalves(expected: readonly ExpectedLine[], actual: readonly string[]): Row[] {
  const anchors = Array.from({ length: ANCHOR_CANDIDATES }, (_, index) => {
    const line = Math.floor(expected.length * (0.25 + index / (2 * ANCHOR_CANDIDATES)));
    const due = Math.floor((line * actual.length) / expected.length);
    let [place, count] = [due, 0];
    for (let at = 0; at < actual.length && !expected[line]!.isEllipsis; at++) {
      if (!expected[line]!.matches(actual[at]!)) continue;
      if (count++ === 0 || Math.abs(at - due) < Math.abs(place - due)) place = at;
    }
    return { line, place, rank: count === 1 ? 2 : Math.sign(count) };
  });
  const bestRank = Math.max(...anchors.map(({ rank }) => rank));
  // The median, since a line that has moved far would make all that it passed differ.
  const best = anchors.filter(({ rank }) => rank === bestRank).sort((left, right) => left.place - right.place);
  const { line, place } = best[best.length >> 1]!;
  return align(expected.slice(0, line), actual.slice(0, place)).concat(
    align(expected.slice(line), actual.slice(place)),
  );
}

function cheapestRows(expected: readonly ExpectedLine[], actual: readonly string[]): Row[] {
  const moves = cheapestMoves(expected, actual);
  const rows: Row[] = [];
  for (let [index, at] = [0, 0]; index < expected.length || at < actual.length;) {
    const [line, text] = [expected[index]!, actual[at]!];
    const move = moves[index]?.[at] ?? ADD;
    if (move !== ADD) index++;
    if (move !== REMOVE) at++;
    if (move === REMOVE) rows.push({ kind: line.isEllipsis ? "same" : "removed", expected: line });
    else if (move === PAIR && line.matches(text)) rows.push({ kind: "same", expected: line });
    else if (move === PAIR) rows.push({ kind: "changed", expected: line, actual: text });
    else if (!line?.isEllipsis) rows.push({ kind: "added", actual: text });
  }
  return rows;
}

/** For each pair of places, the first move of the cheapest way from there to the end. An ellipsis moves for free. */
function cheapestMoves(expected: readonly ExpectedLine[], actual: readonly string[]): Uint8Array[] {
  const end = actual.length;
  const moves: Uint8Array[] = [];
  let below = new Float64Array(end + 1).map((_, at) => (end - at) * COST.added);
  for (const line of expected.toReversed()) {
    const [removal, addition] = line.isEllipsis ? [0, 0] : [COST.removed, COST.added];
    const costs = new Float64Array(end + 1);
    const row = new Uint8Array(end + 1).fill(REMOVE);
    costs[end] = below[end]! + removal;
    for (let at = end - 1; at >= 0; at--) {
      const paired = line.isEllipsis ? Infinity : below[at + 1]! + pairCost(line, actual[at]!);
      const removed = below[at]! + removal;
      costs[at] = Math.min(paired, removed, costs[at + 1]! + addition);
      row[at] = costs[at] === paired ? PAIR : costs[at] === removed ? REMOVE : ADD;
    }
    moves.push(row);
    below = costs;
  }
  return moves.reverse();
}

/** Two lines are as alike as their starts and their ends are. */
function pairCost(line: ExpectedLine, actual: string): number {
  if (line.matches(actual)) return 0;
  const { head, tail, source } = line;
  let [start, end] = [0, 0];
  while (start < head.length && head[start] === actual[start]) start++;
  while (end < tail.length && tail.at(-1 - end) === actual.at(-1 - end)) end++;
  return COST.changed - COST.forLikeness * Math.min(1, (start + end) / Math.max(source.length, actual.length));
}
