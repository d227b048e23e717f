// Writes a line of output as a line of a page: one that matches it, and that means nothing else.
import { escapeBytes } from "../page/bytes.ts";
import type { OutputWriter } from "../page/page.ts";
import { isFence, type CodeBlock } from "./code-blocks.ts";
import { keptPatterns, type Span } from "./keep-patterns.ts";
import { ELLIPSIS, MarkdownLine, NO_EOL, PROMPT, STATUS, STDERR } from "./markdown-line.ts";

/** It matches at the start of any line, and so takes away the meaning of what would otherwise stand first. */
const LINE_START = "{{^}}";

/** `marks` are those that the command's output is given. Any other is text. */
export function outputWriter(block: CodeBlock, marks: readonly string[]): OutputWriter {
  return {
    phrase(actual, old, localPaths) {
      const patterns = old instanceof MarkdownLine ? keptPatterns(old, actual) : [];
      let line = withSpans(actual, withPaths(patterns, actual, localPaths));
      // Editors drop the blanks at the end of a line.
      if (/[ \t]$/.test(line) || [NO_EOL, STDERR].some((mark) => line.endsWith(mark) && !marks.includes(mark)))
        line += "{{$}}";
      const isEllipsis = line === ELLIPSIS || line === ELLIPSIS + STDERR;
      const isSyntax = isEllipsis || line.startsWith(PROMPT) || isFence(line.replace(/^[ \t]+/, ""), block);
      return isSyntax ? LINE_START + line : line;
    },
    asLastLine: (text) => (STATUS.test(text) ? LINE_START + text : text),
    indent: (text) => (text === "" ? block.margin.trimEnd() : block.margin + text),
  };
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

/** The spans are in order and do not overlap. */
function withSpans(actual: string, spans: readonly Span[]): string {
  let line = "";
  let position = 0;
  for (const { start, end, regex } of spans) {
    line += `${escape(actual.slice(position, start), true)}{{${regex}}}`;
    position = end;
  }
  return line + escape(actual.slice(position), false);
}

/** A single "{" may stay, unless it would join the "{{" of what follows. */
function escape(text: string, isBeforeRegex: boolean): string {
  const parts = text.split(/(\{+)/).map((part, index) => (index % 2 === 0 ? escapeBytes(part) : part));
  const escapeBraces = (braces: string, next: string): string =>
    braces.length > 1 || (next === "" ? isBeforeRegex : next[0] === "{")
      ? `{{${braces.replaceAll("{", "\\{")}}}`
      : braces;
  return parts.map((part, index) => (index % 2 === 0 ? part : escapeBraces(part, parts[index + 1]!))).join("");
}
