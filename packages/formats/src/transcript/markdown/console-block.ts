// block   = { blank line } { command { expected line } [ "[" digits "]" ] }
// command = "$ " text, and then as many lines as it needs to be finished, with or without "> " in front
import { decodeIfUtf8 } from "@tslit/base";
import { MalformedTestError } from "../../shtest/errors.ts";
import { CommandReader } from "./command-reader.ts";
import { ExpectedLine } from "./markdown-line.ts";
import type { CodeBlock } from "./code-blocks.ts";

export const PROMPT = "$ ";
export const STATUS = /^\[(\d+)\]$/;
const CONTINUATION = /^>(?: |$)/;

/** A command, and what the page says that it does. */
export interface ShownCommand {
  readonly kind: "command";
  readonly block: CodeBlock;
  readonly line: number;
  /** Its lines as they stand on the page, prompts included. */
  readonly typed: readonly string[];
  /** For bash. */
  readonly text: string;
  /** For the internal shell, which knows neither comments nor continued lines. */
  readonly plainText: string;
  readonly expected: readonly ExpectedLine[];
  readonly status: number;
  /** Undefined if the page has no "[N]" for it. */
  readonly statusLine: number | undefined;
}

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

/** Whether the line would be taken for a fence of the block, or of the next if this one were left open. */
export function isFence(line: string, { fence }: Pick<CodeBlock, "fence">): boolean {
  const text = line.replace(/^[ \t]+/, "");
  return text.startsWith(fence) && !/^`+[^`]+`/.test(text) && line.length - text.length < 4;
}

export function decode(bytes: string): string {
  return decodeIfUtf8(bytes) ?? bytes;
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
  return {
    kind: "command",
    block,
    line,
    typed: lines.slice(0, parts.length),
    text: parts.join("\n"),
    plainText: reader.plainText,
    expected: output.map((source, index) => new ExpectedLine(source, file, line + parts.length + index)),
    status: Number(status?.[1] ?? 0),
    statusLine: status ? line + lines.length - 1 : undefined,
  };
}
