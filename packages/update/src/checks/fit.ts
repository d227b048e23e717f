import { isSpace, isWord, tokensOf, type Piece } from "./pieces.ts";
import type { Scope } from "./scope.ts";

const SCORES = { variable: 14, regex: 8, word: 4, other: 1, joined: 2, holeCharacter: -0.001 } as const;
/** Pieces times characters. Past any of these limits a line is simply written anew. */
const LARGEST_TABLE = 400_000;
/** The search recurses once for each piece and each token. */
const DEEPEST_SEARCH = 1500;
/** How many spans are tried for the holes of one line. */
const MOST_PROBES = 20_000;

/** Where a piece of the old pattern stands in the new line. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

interface Fit {
  readonly score: number;
  readonly kept?: { readonly index: number; readonly span: Span; readonly rest: Fit };
}

/**
 * Lays the pieces of a pattern over a line that it no longer matches, in order, keeping as many as fit. The result
 * has a span for each piece that is kept. No piece starts or ends inside one of `wholes`.
 */
export function fitPieces(
  pieces: readonly Piece[],
  text: string,
  wholes: readonly Span[],
  scope: Scope,
): Map<number, Span> {
  const cuts = cutsOf(text, wholes);
  const spans = new Map<number, Span>();
  if (pieces.length * text.length > LARGEST_TABLE || pieces.length + cuts.size > DEEPEST_SEARCH) return spans;
  const probe = scope.fork();
  let probesLeft = MOST_PROBES;
  const known = new Map<number, Fit>();

  /** `isJoined`: the piece before is kept and ends at `start`. */
  function best(index: number, start: number, isJoined: boolean): Fit {
    const piece = pieces[index];
    if (!piece) return { score: 0 };
    const key = (index * (text.length + 1) + start) * 2 + Number(isJoined);
    if (known.has(key)) return known.get(key)!;
    const fits = endsOf(index, start, isJoined).map((end): Fit => {
      const rest = best(index + 1, end, true);
      const score = rest.score + scoreOf(piece, end - start) + (isJoined ? SCORES.joined : 0);
      return { score, kept: { index, span: { start, end }, rest } };
    });
    fits.push(best(index + 1, start, false));
    if (start < text.length) fits.push(best(index, nextCut(start), false));
    const fit = fits.reduce((first, second) => (second.score > first.score ? second : first));
    known.set(key, fit);
    return fit;
  }

  function nextCut(from: number): number {
    let position = from + 1;
    while (!cuts.has(position)) position++;
    return position;
  }

  /** Only a hole may meet its neighbour in the middle of a word. */
  function endsOf(index: number, start: number, isJoined: boolean): number[] {
    const [piece, next] = [pieces[index]!, pieces[index + 1]];
    if (!isJoined && !cuts.has(start)) return [];
    if (piece.isHole) return holeEnds(piece, next, start, isJoined);
    const end = tokenEnd(piece, start);
    return end !== undefined && (cuts.has(end) || (next?.isHole && !isInside(wholes, end))) ? [end] : [];
  }

  function tokenEnd(piece: Piece, start: number): number | undefined {
    if (!isSpace(piece.text)) return text.startsWith(piece.text, start) ? start + piece.text.length : undefined;
    return isSpace(text.charAt(start)) ? nextCut(start) : undefined;
  }

  function holeEnds(hole: Piece, next: Piece | undefined, start: number, isJoined: boolean): number[] {
    const after = (end: number): string | undefined =>
      probe.after({ pattern: `{{^}}${hole.text}` }, text.slice(start, end));
    const rest = after(text.length);
    if (rest === undefined) return [];
    const longest = text.length - rest.length;
    // A wildcard that ran on to the end of the line would swallow the very text that has changed.
    const endsItself = isJoined && cuts.has(longest) && (rest !== "" || !next);
    const ends: number[] = [];
    for (let end = longest; end >= start && probesLeft > 0; end--) {
      const meetsNext = next && (next.isHole ? cuts.has(end) : tokenEnd(next, end) !== undefined);
      if (isInside(wholes, end) || !(meetsNext || (end === longest && endsItself))) continue;
      probesLeft--;
      if (end === longest || after(end) === "") ends.push(end);
    }
    return ends;
  }

  for (let { kept } = best(0, 0, true); kept; { kept } = kept.rest) spans.set(kept.index, kept.span);
  return probesLeft > 0 ? spans : new Map();
}

function scoreOf({ text, isHole }: Piece, length: number): number {
  if (isHole) return (text.startsWith("[") ? SCORES.variable : SCORES.regex) + length * SCORES.holeCharacter;
  return isWord(text) ? SCORES.word : SCORES.other;
}

const isInside = (spans: readonly Span[], position: number): boolean =>
  spans.some(({ start, end }) => start < position && position < end);

/** The offsets between tokens. */
function cutsOf(text: string, wholes: readonly Span[]): Set<number> {
  const cuts = new Set([0]);
  let position = 0;
  for (const token of tokensOf(text)) if (!isInside(wholes, (position += token.length))) cuts.add(position);
  return cuts;
}
