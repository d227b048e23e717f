import type { MarkdownIt, Token } from "markdown-it";

/** A fenced code block. Its strings, like all of a page's, have one character for each byte. */
export interface CodeBlock {
  /** That of the opening fence, counted from 1. */
  readonly line: number;
  /** The backticks or tildes that open it. */
  readonly fence: string;
  /** All that follows the fence. */
  readonly info: string;
  /** In lower case. */
  readonly language: string;
  /** The words after the language. */
  readonly marks: readonly string[];
  /** What a line needs in front of it to be inside the block: the indentation, and the ">" of each quote. */
  readonly margin: string;
  /** Without their margins. */
  readonly lines: readonly string[];
  readonly isClosed: boolean;
}

export interface Markdown {
  readonly blocks: readonly CodeBlock[];
  /** The first line of each HTML comment that stands on its own. */
  readonly commentLines: readonly number[];
  /** Lines that seem to open a console block and do not. Those in a closed comment or a longer fence are meant so. */
  readonly falseOpenings: readonly number[];
}

const OPENING = /^[ \t>\d.)*+-]*(`{3,}|~{3,})[ \t]*console(?![\w-]|.*(?:`|\b(?:skip|ignore)\b))/i;
/** What site generators put after the language, such as title="a b" or {1,3}. */
const ATTRIBUTE = /\{[^}]*\}|[\w-]+=(?:"[^"]*"|'[^']*'|[^ \t,]*)/g;
const MAX_NESTING = 200;

let parser: MarkdownIt | undefined;

/** Reads the lines of a file by CommonMark's rules. */
export async function parseMarkdown(lines: readonly string[]): Promise<Markdown> {
  if (!parser) {
    const { default: markdownIt } = await import("markdown-it");
    parser = markdownIt("commonmark", { maxNesting: MAX_NESTING }).disable("inline");
  }
  const blocks: CodeBlock[] = [];
  const commentLines: number[] = [];
  const suspects = new Set(lines.flatMap((text, index) => (OPENING.test(text) ? index : [])));
  for (const token of parser.parse(`${lines.join("\n")}\n`, {})) {
    const isComment = token.type === "html_block" && token.content.trimStart().startsWith("<!--");
    if (token.type !== "fence" && !isComment) continue;
    const [start, end] = token.map!;
    if (isComment) commentLines.push(start + 1);
    else blocks.push(toBlock(token, lines[start]!));
    // One that is left open runs to the end of the next comment, or of the file.
    if (isComment && !/^\s*<!--(?:(?!<!--)[^])*?-->/.test(token.content)) continue;
    for (let index = start; index < end; index++) {
      // A fence that is as long as the block's own cannot be an example inside it.
      const isSwallowed = !isComment && index > start && suspects.has(index) && swallows(blocks.at(-1)!, lines[index]!);
      if (!isSwallowed) suspects.delete(index);
    }
  }
  return { blocks, commentLines, falseOpenings: [...suspects].map((index) => index + 1) };
}

/** Whether the line would be taken for a fence of the block, or of the next if this one were left open. */
export function isFence(line: string, { fence }: Pick<CodeBlock, "fence">): boolean {
  const text = line.replace(/^[ \t]+/, "");
  return text.startsWith(fence) && !/^`+[^`]+`/.test(text) && line.length - text.length < 4;
}

function swallows({ fence, isClosed, language }: CodeBlock, line: string): boolean {
  return language !== "console" && (!isClosed || OPENING.exec(line)![1]!.startsWith(fence));
}

function toBlock({ map, markup, info, content }: Token, opening: string): CodeBlock {
  const [start, end] = map!;
  const lines = content.split("\n").slice(0, -1);
  const [language = "", ...marks] = info.replace(ATTRIBUTE, " ").match(/[^ \t,]+/g) ?? [];
  const margin = opening
    .slice(0, opening.indexOf(markup))
    .replace(/>(?![ \t])/g, "> ")
    .replace(/[^>\t]/g, " ");
  const isClosed = end - start === lines.length + 2;
  return { line: start + 1, fence: markup, info, language: language.toLowerCase(), marks, margin, lines, isClosed };
}
