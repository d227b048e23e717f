import { STATUS } from "../markdown/console-block.ts";
import type { ExpectedLine } from "../markdown/markdown-line.ts";
import type { LineEdit } from "../page/source.ts";
import { keptPatterns } from "../markdown/keep-patterns.ts";
import { LINE_START, phrase, type Span } from "../markdown/phrase.ts";
import type { CommandRun } from "./command-run.ts";

/** The edits after which a page shows what a command did. `localPaths` is global, and finds what must not be written. */
export function revise({ command, status, diff = [] }: CommandRun, localPaths: RegExp): LineEdit[] {
  const { block, statusLine } = command;
  const write = (actual: string, old?: ExpectedLine): string =>
    phrase(actual, block, withPaths(old ? keptPatterns(old, actual) : [], actual, localPaths));
  const shownStatus = status === 0 && (statusLine === undefined || command.status !== 0) ? [] : [`[${status}]`];
  const last = shownStatus.length === 0 ? diff.findLast(({ kind }) => kind !== "removed") : undefined;
  const edits: LineEdit[] = [];
  let line = command.line + command.typed.length;
  const edit = (count: number, texts: readonly string[]): void => {
    edits.push({
      line,
      count,
      lines: texts.map((text) => (text === "" ? block.margin.trimEnd() : block.margin + text)),
    });
  };
  for (const row of diff) {
    const old = row.kind === "added" ? undefined : row.expected;
    let text = "actual" in row ? write(row.actual, old) : row.expected.source;
    if (row === last && STATUS.test(text)) text = LINE_START + text;
    if (row.kind !== "same" || text !== old!.source) edit(old ? 1 : 0, row.kind === "removed" ? [] : [text]);
    if (old) line++;
  }
  if (status !== command.status) edit(statusLine === undefined ? 0 : 1, shownStatus);
  return edits;
}

/** A regex that takes only a piece of a path would leave the rest of it on the page. */
function withPaths(patterns: readonly Span[], actual: string, localPaths: RegExp): Span[] {
  let spans = [...patterns];
  for (const { index: start, 0: path } of actual.matchAll(localPaths)) {
    const end = start + path.length;
    const folderEnd = /[/\\]$/.test(path) ? end - 1 : end;
    if (patterns.some((span) => span.start <= start && span.end >= folderEnd && spans.includes(span))) continue;
    spans = spans.filter((span) => !patterns.includes(span) || span.end <= start || span.start >= end);
    spans.push({ start, end, regex: ".*" });
  }
  return spans.sort((left, right) => left.start - right.start);
}
