// tslit counts lines from 1, and the protocol from 0. Both count columns in UTF-16 units.
import { escapeRegex } from "@tslit/base";
import type { Position, Range } from "vscode-languageserver";
import type { Step } from "@tslit/formats";
import { leaderOf, type Inspection, type PlacedDirective } from "@tslit/lint";

export function rangeOf(line: number, start: number, length: number): Range {
  return { start: { line: line - 1, character: start }, end: { line: line - 1, character: start + length } };
}

/** Where `word` stands alone in the line. */
export function rangeOfWord(lines: readonly string[], line: number, word: string): Range | undefined {
  const pattern = new RegExp(`(?<!\\w)${escapeRegex(word)}(?!\\w)`);
  const start = lines[line - 1]?.search(pattern) ?? -1;
  return start === -1 ? undefined : rangeOf(line, start, word.length);
}

/** From `column`, or else from the line's first word, to its end. */
export function restOfLine(lines: readonly string[], line: number, column?: number): Range {
  const text = lines[line - 1] ?? "";
  const start = Math.min(column === undefined ? Math.max(0, text.search(/\w/)) : column - 1, text.length);
  return rangeOf(line, start, text.length - start);
}

export function columnOf(check: PlacedDirective, offset: number = check.directive.start): number {
  return leaderOf(check).length + offset - check.directive.start;
}

export function stepAt({ script }: Inspection, { line }: Position): Step | undefined {
  return script.steps.find((step) => step.line <= line + 1 && line + 1 <= step.lastLine);
}

/** The match of a global `pattern` that the position is in. */
export function matchAt(text: string, pattern: RegExp, { character }: Position): RegExpExecArray | undefined {
  return [...text.matchAll(pattern)].find(
    (match) => match.index <= character && character < match.index + match[0].length,
  );
}
