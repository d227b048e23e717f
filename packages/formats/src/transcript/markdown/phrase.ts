// Writes a line of output as a line of a page: one that matches it, and that means nothing else.
import { isUtf8 } from "node:buffer";
import { isFence, PROMPT } from "./console-block.ts";
import { ELLIPSIS } from "./markdown-line.ts";
import type { CodeBlock } from "./code-blocks.ts";

/** A regex to put in place of a part of the line. */
export interface Span {
  readonly start: number;
  readonly end: number;
  readonly regex: string;
}

/** It matches at the start of any line, and so takes away the meaning of what would otherwise stand first. */
export const LINE_START = "{{^}}";

/** Plain text, braces, control characters, or one character or stray byte outside ASCII. */
const UNIT =
  /[\t -z|-~]+|\{+|[\0-\x08\n-\x1f\x7f]+|[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/** The spans are in order and do not overlap. */
export function phrase(actual: string, block: Pick<CodeBlock, "fence">, spans: readonly Span[] = []): string {
  let line = "";
  let position = 0;
  for (const { start, end, regex } of spans) {
    line += `${escape(actual.slice(position, start), true)}{{${regex}}}`;
    position = end;
  }
  line += escape(actual.slice(position), false);
  // Editors drop the blanks at the end of a line.
  if (/[ \t]$/.test(line)) line += "{{$}}";
  const isSyntax = line === ELLIPSIS || line.startsWith(PROMPT) || isFence(line.replace(/^[ \t]+/, ""), block);
  return isSyntax ? LINE_START + line : line;
}

/** Spells out control characters, and bytes that are not UTF-8. */
export function escapeBytes(text: string): string {
  return text.replace(UNIT, (unit) => (isShown(unit) ? unit : asBytes(unit)));
}

/** A last "{" must not join the "{{" of what follows. */
function escape(text: string, isBeforeRegex: boolean): string {
  const units = text.match(UNIT) ?? [];
  let isBeforeBraces = isBeforeRegex;
  const escaped = units.reverse().map((unit) => {
    const form = unit[0] === "{" ? escapeBraces(unit, isBeforeBraces) : escapeBytes(unit);
    isBeforeBraces = form[0] === "{";
    return form;
  });
  return escaped.reverse().join("");
}

function escapeBraces(braces: string, isBeforeBraces: boolean): string {
  return braces.length > 1 || isBeforeBraces ? `{{${braces.replaceAll("{", "\\{")}}}` : braces;
}

function isShown(unit: string): boolean {
  return unit < "\x80" ? /^[\t -~]/.test(unit) : isUtf8(Buffer.from(unit, "latin1")) && !/^\xc2[\x80-\x9f]/.test(unit);
}

function asBytes(unit: string): string {
  return `{{${Buffer.from(unit, "latin1").toString("hex").replace(/../g, "\\x$&")}}}`;
}
