import { patternOf, type Inspection } from "@tslit/lint";
import { columnOf } from "./places.ts";

export const TOKEN_TYPES = ["keyword", "macro", "regexp", "variable"] as const;

export interface Highlight {
  readonly line: number;
  readonly column: number;
  readonly length: number;
  readonly type: (typeof TOKEN_TYPES)[number];
}

const SUBSTITUTION = /%%|%\{[^\s{}]*\}|%[/:]?\w+/g;
const HOLE = /\{\{.*?\}\}+|\[\[.*?\]\]+/g;

/** In order. Only what works is lit up, so a misspelled directive stays a comment. */
export function highlights({ source, script, checks }: Inspection): Highlight[] {
  const byLine = new Map<number, Highlight[]>();
  const add = (line: number, column: number, name: string, text: string, pattern: RegExp): void => {
    const inText = [...text.matchAll(pattern)].map(({ 0: token, index }): Highlight => {
      const type = token.startsWith("%") ? "macro" : token.startsWith("{") ? "regexp" : "variable";
      return { line, column: column + name.length + index, length: token.length, type };
    });
    byLine.set(line, [{ line, column, length: name.trimEnd().length, type: "keyword" }, ...inText]);
  };
  for (const check of checks) {
    const { directive, region, line } = check;
    if (!("patternStart" in directive)) continue;
    const name = region.text.slice(directive.start, directive.patternStart);
    add(line, columnOf(check), name, directive.literal ? "" : patternOf(check), HOLE);
  }
  for (const { keyword, text, line } of script.directives)
    add(line, Math.max(0, source.lines[line - 1]?.indexOf(keyword) ?? 0), keyword, text, SUBSTITUTION);
  return [...byLine].sort(([a], [b]) => a - b).flatMap(([, tokens]) => tokens);
}
