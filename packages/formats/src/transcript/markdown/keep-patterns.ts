import type { LinePiece } from "@tslit/filecheck";
import { patternOf, textOf, type MarkdownLine } from "./markdown-line.ts";

/** A regex to put in place of a part of a line. */
export interface Span {
  readonly start: number;
  readonly end: number;
  readonly regex: string;
}

const LINE_START: LinePiece = { regex: "^" };
const LINE_END: LinePiece = { regex: "$" };
/** A regex that starts or ends before one would split a character. */
const CONTINUATION_BYTE = /[\x80-\xbf]/;
const NOTHING: LinePiece = { text: "" };

/**
 * Finds the regexes of a line that no longer matches in the line that takes its place. Each is looked for between the
 * text that it stood between, then between less and less of that text. One that is not found is left out.
 */
export function keptPatterns({ pieces }: MarkdownLine, actual: string): Span[] {
  const spans: Span[] = [];
  for (const [index, piece] of pieces.entries()) {
    if (!("regex" in piece) || piece.regex === "^" || piece.regex === "$") continue;
    const from = spans.at(-1)?.end ?? 0;
    const before = contextsOf(textOf(pieces[index - 1]), index === 1 ? LINE_START : undefined, /[^ ]+ *$/, -1);
    const after = contextsOf(
      textOf(pieces[index + 1]),
      index === pieces.length - 2 ? LINE_END : undefined,
      /^ *[^ ]+/,
      0,
    );
    for (const [left, right] of byCertainty(before, after)) {
      const [, start = 0, end = 0] = patternOf([left, piece, right]).find(actual.slice(from)) ?? [];
      if (end === start || [start, end].some((at) => CONTINUATION_BYTE.test(actual.charAt(from + at)))) continue;
      spans.push({ start: from + start, end: from + end, regex: piece.regex });
      break;
    }
  }
  return spans;
}

/** All of the text on one side, its nearest word, its nearest character, and last nothing. */
function contextsOf(text: string, edge: LinePiece | undefined, word: RegExp, nearest: number): LinePiece[] {
  if (text === "") return edge ? [edge, edge, edge, NOTHING] : [NOTHING, NOTHING, NOTHING];
  const near = nearest < 0 ? text.slice(-80) : text;
  return [{ text }, { text: word.exec(near)?.[0] ?? text }, { text: text.at(nearest)! }];
}

/** A side may go without context only if the other has at least a word. */
function byCertainty(before: readonly LinePiece[], after: readonly LinePiece[]): (readonly [LinePiece, LinePiece])[] {
  return before
    .flatMap((left, one) =>
      after.map((right, other) => ({ pair: [left, right] as const, distance: one ** 2 + other ** 2 })),
    )
    .filter(({ distance }) => distance <= 10)
    .sort((first, second) => first.distance - second.distance)
    .map(({ pair }) => pair);
}
