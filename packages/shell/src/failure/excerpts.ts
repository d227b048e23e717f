// The few lines of a command's output that say why it failed.
import { stripVTControlCharacters } from "node:util";

const MAX_LINES = 6;
/** The reason often comes before the line that calls it an error. */
const LEAD_LINES = 2;
const MAX_DIFF_LINES = 12;
const MAX_LINE_CHARACTERS = 300;
const COMPLAINT =
  /error\b[:!\]]|\b(?:fatal|panic(?:ked)?|assertion|unreachable|unknown (?:command line )?(?:argument|option))\b/i;
/** What LLVM, the sanitizers and Node print of the stack after a crash. */
const STACK =
  /^\s*(?:#\d+ +0x|\d+ +\S+ +0x[\da-f]{8}|at .*:\d+:\d+\)?$)|^(?:PLEASE submit a bug|Stack dump|\d+\.\tProgram arguments)/;

/** From just before its first complaint, or else the end. Undefined if it said nothing. */
export function lastWords(output: string): string | undefined {
  const lines = linesOf(output).filter((line) => line.trim() !== "" && !STACK.test(line));
  const complaint = lines.findIndex((line) => COMPLAINT.test(line));
  const latest = lines.length - MAX_LINES;
  const start = Math.max(0, complaint < 0 ? latest : Math.min(latest, complaint - LEAD_LINES));
  return lines.slice(start, start + MAX_LINES).join("\n") || undefined;
}

/** The first changed lines of what the system's diff printed, each after "-" or "+". */
export function diffExcerpt(output: string): string | undefined {
  const changed = linesOf(output).filter((line) => /^(?!--- |---$|\+\+\+ )[-+<>]/.test(line));
  return shortDiff(changed.map((line) => line.replace(/^</, "-").replace(/^>/, "+")));
}

export function shortDiff(lines: readonly string[]): string | undefined {
  return lines.slice(0, MAX_DIFF_LINES).map(shorten).join("\n") || undefined;
}

function linesOf(output: string): string[] {
  return stripVTControlCharacters(output).split(/\r?\n/).map(shorten);
}

function shorten(line: string): string {
  return line.length > MAX_LINE_CHARACTERS ? `${line.slice(0, MAX_LINE_CHARACTERS)}...` : line;
}
