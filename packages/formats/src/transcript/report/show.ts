import { showInvisible } from "@tslit/base";
import type { CommandRun } from "../compare/command-run.ts";
import { decode, escapeBytes } from "../page/bytes.ts";
import { CUT, type ShownCommand } from "../page/page.ts";

/** Of one command's output or diff, half from its start and half from its end. */
const MAX_LINES = 400;
const MAX_LINE_LENGTH = 2000;
const MAX_SHORT_LENGTH = 60;
const EXCERPT_LINES = 11;
const MAX_EXCERPT_LENGTH = 200;
const LEAD_LENGTH = 15;

/** The command and what it did, as a terminal would show them. */
export function showSession({ command, output, status }: CommandRun): string {
  const lines = [...command.typed.map(decode), ...abridged(output, showOutput), ...(status ? [`[${status}]`] : [])];
  return lines.map((line) => `${line}\n`).join("");
}

/** A line of output, with the bytes that a terminal would act on or hide spelled out as a page would have them. */
export function showOutput(line: string): string {
  if (line === CUT) return "[... output that was too long to keep was cut here ...]";
  const shown = decode(escapeBytes(line.slice(0, MAX_LINE_LENGTH)));
  return line.length > MAX_LINE_LENGTH ? `${shown}[... ${line.length - MAX_LINE_LENGTH} more bytes]` : shown;
}

export function abridged<Item>(items: readonly Item[], show: (item: Item) => string): string[] {
  if (items.length <= MAX_LINES) return items.map(show);
  const notice = `[... ${items.length - MAX_LINES} lines are not shown ...]`;
  return [...items.slice(0, MAX_LINES / 2).map(show), notice, ...items.slice(-MAX_LINES / 2).map(show)];
}

/** A few lines from `start` on, for the console. */
export function excerptOf(lines: readonly string[], start = 0): string {
  const shown = lines.slice(start, start + EXCERPT_LINES).map((line) => shortened(line, MAX_EXCERPT_LENGTH));
  return [...shown, ...(start + EXCERPT_LINES < lines.length ? ["..."] : [])].join("\n");
}

export function shortCommand({ plainText }: ShownCommand): string {
  return shortened(plainText.replace(/\s+/g, " ").trim());
}

/** A long line is shown from a little before the place where it parts from `other`. */
export function quoted(text: string, other = ""): string {
  if (text === "") return "an empty line";
  let common = 0;
  while (common < text.length && text[common] === other[common]) common++;
  const isLate = common > MAX_SHORT_LENGTH - LEAD_LENGTH;
  const start = isLate ? text.slice(common - LEAD_LENGTH).replace(/^[\udc00-\udfff]?/, "...") : text;
  return `'${showInvisible(shortened(start))}'`;
}

function shortened(text: string, length = MAX_SHORT_LENGTH): string {
  const characters = [...text.slice(0, 2 * length + 2)];
  return characters.length > length ? `${characters.slice(0, length).join("")}...` : text;
}
