// block   = { blank line } { command { expected line } [ "[" digits "]" ] }
// command = "$ " text, and then as many lines as it needs to be finished, with or without "> " in front
import { MalformedTestError } from "../../shtest/errors.ts";
import { decode } from "../page/bytes.ts";
import type { ShownCommand } from "../page/page.ts";
import { isFence, type CodeBlock } from "./code-blocks.ts";
import { CommandReader } from "./command-reader.ts";
import { MarkdownLine, marksOf, PROMPT, STATUS } from "./markdown-line.ts";
import { outputWriter } from "./phrase.ts";

const CONTINUATION = /^>(?: |$)/;

/** Throws a MalformedTestError. */
export function parseConsoleBlock(block: CodeBlock, file: string): ShownCommand[] {
  const { lines } = block;
  const fault = (index: number, reason: string): Error => new MalformedTestError(file, block.line + 1 + index, reason);
  const innerFence = lines.findIndex((text) => isFence(text, block));
  if (innerFence >= 0) {
    const fix = `close the block of line ${block.line} before it or, if it is output, give that block a longer fence`;
    throw fault(innerFence, `this fence is inside a console block; ${fix}`);
  }
  const first = lines.findIndex((text) => /[^ \t]/.test(text));
  if (first >= 0 && !lines[first]!.startsWith(PROMPT)) {
    const fix = `start the line with '${PROMPT}', or open the block with ${block.fence}console skip if it is not to be run`;
    throw fault(first, `a console block must start with a command; ${fix}`);
  }
  const starts = lines.flatMap((text, index) => (text.startsWith(PROMPT) ? index : []));
  return starts.map((start, index) =>
    parseCommand(lines.slice(start, starts[index + 1]), block.line + 1 + start, block, file),
  );
}

function parseCommand(lines: readonly string[], line: number, block: CodeBlock, file: string): ShownCommand {
  const reader = new CommandReader();
  const hasPrompts = CONTINUATION.test(lines[1] ?? "");
  const parts: string[] = [];
  do {
    const typed = lines[parts.length];
    if (typed === undefined)
      throw new MalformedTestError(file, line, `this command is not finished: it needs ${reader.lack}`);
    const prompt = parts.length === 0 ? PROMPT : hasPrompts ? CONTINUATION : "";
    parts.push(decode(typed.replace(prompt, "")));
    reader.add(parts.at(-1)!);
  } while (reader.lack !== undefined);

  const status = STATUS.exec(lines.length > parts.length ? lines.at(-1)! : "");
  const output = lines.slice(parts.length, status ? -1 : undefined);
  const expected = output.map((source, index) => new MarkdownLine(source, file, line + parts.length + index));
  return {
    kind: "command",
    line,
    typed: lines.slice(0, parts.length),
    text: parts.join("\n"),
    plainText: reader.plainText,
    expected,
    status: Number(status?.[1] ?? 0),
    statusLine: status ? line + lines.length - 1 : undefined,
    writer: outputWriter(block, marksOf(expected)),
  };
}
