import path from "node:path";
import { editDistance } from "@tslit/base";
import { MalformedTestError } from "../../shtest/errors.ts";
import { decode } from "../page/bytes.ts";
import type { Page, PageStep } from "../page/page.ts";
import type { PageSource } from "../page/source.ts";
import { parseMarkdown, type CodeBlock } from "./code-blocks.ts";
import { conditionsOf, refuseLateConditions } from "./conditions.ts";
import { parseConsoleBlock } from "./console-block.ts";
import { PROMPT } from "./markdown-line.ts";

/** "ignore" is trycmd's word. */
const SKIP_MARKS = ["skip", "ignore"];
/** It has a dot or a slash, which tells it from the words that other tools put there. */
const PATH = /^(?=.*[./])(?=.*\w)[\w./@+~\x80-\xff-]+$/;
/** Other tools' ways to mark a terminal session. */
const SESSION = /^\{?[ .]*(?:\w+[-_]?session|console)|^\{[^}]*[ .]console\b/i;

/** Throws a MalformedTestError. */
export async function parsePage(source: PageSource): Promise<Page & { readonly hasSkippedBlock: boolean }> {
  const { file } = source;
  const { blocks, commentLines, falseOpenings } = await parseMarkdown(source.lines);
  source.refuseConflicts((first, last) =>
    blocks.some(({ line, lines }) => line < first && last <= line + lines.length),
  );
  refuseLateConditions(source, commentLines);
  if (falseOpenings[0] !== undefined) {
    const fix =
      "check its indentation, close the block, comment or element before it, put a blank line above it, or mark it 'skip'";
    const reason = `this console block would not run, since to Markdown it is no code block; ${fix}`;
    throw new MalformedTestError(file, falseOpenings[0], reason);
  }
  const isSkipped = ({ language, marks }: CodeBlock): boolean =>
    [language, ...marks].some((mark) => SKIP_MARKS.includes(mark));
  return {
    source,
    conditions: conditionsOf(source),
    steps: blocks.flatMap((block) => (isSkipped(block) ? [] : stepsOf(block, file))),
    hasSkippedBlock: blocks.some((block) => block.language === "console" && isSkipped(block)),
  };
}

/** To run a block on a guess could do harm, and to leave it out would pass a test that checks nothing. */
function seemsMeantToRun({ info, language, lines }: CodeBlock): boolean {
  const isLikeConsole = SESSION.test(info.trim()) || editDistance(language, "console") <= 2;
  return isLikeConsole && lines.some((text) => text.startsWith(PROMPT));
}

function stepsOf(block: CodeBlock, file: string): PageStep[] {
  const { line, fence, language, marks, lines, isClosed } = block;
  const fault = (reason: string): Error => new MalformedTestError(file, line, reason);
  const [mark] = marks;
  if (language !== "console" && !PATH.test(mark ?? "")) {
    if (!seemsMeantToRun(block)) return [];
    throw fault(`a block marked '${decode(block.info.trim())}' is not run; mark it 'console' to run it, or add 'skip'`);
  }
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
