import path from "node:path";
import type { TestScript } from "../../shtest/directives/test-script.ts";
import { MalformedTestError } from "../../shtest/errors.ts";
import type { PageSource } from "../page/source.ts";
import { conditionsOf, refuseLateConditions } from "./conditions.ts";
import { decode, parseConsoleBlock, type ShownCommand } from "./console-block.ts";
import { parseMarkdown, type CodeBlock } from "./code-blocks.ts";

/** What a Markdown file asks for. */
export interface Page {
  readonly source: PageSource;
  readonly conditions: TestScript;
  readonly steps: readonly PageStep[];
  readonly hasSkippedBlock: boolean;
  readonly warnings: readonly string[];
}

export type PageStep = ShownCommand | ShownFile;

/** A code block with a path after its language. */
export interface ShownFile {
  readonly kind: "file";
  readonly line: number;
  /** From the scratch folder. */
  readonly path: string;
  readonly text: string;
}

/** "ignore" is trycmd's word. */
const SKIP_MARKS = ["skip", "ignore"];
/** It has a dot or a slash, which tells it from the words that other tools put there. */
const PATH = /^(?=.*[./])(?=.*\w)[\w./@+~\x80-\xff-]+$/;

/** Throws a MalformedTestError. */
export async function parsePage(source: PageSource): Promise<Page> {
  const { file } = source;
  const { blocks, commentLines, falseOpenings } = await parseMarkdown(source.lines);
  refuseLateConditions(source, commentLines);
  const isSkipped = ({ marks }: CodeBlock): boolean => marks.some((mark) => SKIP_MARKS.includes(mark));
  return {
    source,
    conditions: conditionsOf(source),
    steps: blocks.flatMap((block) => (isSkipped(block) ? [] : stepsOf(block, file))),
    hasSkippedBlock: blocks.some((block) => block.language === "console" && isSkipped(block)),
    warnings: falseOpenings.map(
      (line) =>
        `${file}:${line}: this console block is not run, since to Markdown it is no code block; ` +
        "check its indentation, close the block before it, or put a blank line between it and the HTML above",
    ),
  };
}

function stepsOf(block: CodeBlock, file: string): PageStep[] {
  const { line, fence, language, marks, lines, isClosed } = block;
  const fault = (reason: string): Error => new MalformedTestError(file, line, reason);
  const [mark] = marks;
  if (language !== "console" && !PATH.test(mark ?? "")) return [];
  if (!isClosed) throw fault(`this block is not closed; end it with a line ${fence}`);
  if (language === "console") {
    if (mark === undefined) return parseConsoleBlock(block, file);
    throw fault(`'${decode(mark)}' means nothing after 'console'; write 'skip' for a block that is not to be run`);
  }
  const target = path.posix.normalize(decode(mark!));
  if (/^(?:[/~]|\.\.(?:\/|$))/.test(target))
    throw fault(`'${target}' is outside the scratch folder; give a relative path, or put 'skip' after it`);
  return [{ kind: "file", line, path: target, text: lines.map((text) => `${decode(text)}\n`).join("") }];
}
