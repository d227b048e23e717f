// Finds the commands in a line's source, for both shells. The parser would not do: it refuses what only bash can run,
// and does not say where a word stands.
import { withoutQuoted } from "../bash/guards.ts";
import type { CommandPiece, CommandText } from "../script.ts";
import { plainText } from "../syntax/render.ts";
import { programName, unwrap } from "../syntax/roles.ts";

const TOKEN = /(?<redirect>\d*[<>]+[&|]?|&>>?)|(?<operator>[;&|\n]+)|[^\s;&|<>]+/g;
const SUBSTITUTION = /[$<>]\([^()]*\)|`[^`]*`/g;
const BEFORE_COMMAND = /^(?:\{|if|then|elif|else|while|until|do|exec|command)$/;
/** A debugged program has the user's terminal, and no time limit. */
const LEFT_OUT = ["timeout", "on-terminal"];

/** One simple command. Its offsets are in the line's `plainText`. */
export interface Call {
  /** Without their quotes, and with any `not` or `env` at the start. */
  readonly words: readonly string[];
  readonly program: string;
  readonly programOffset: number;
  /** Before `programOffset` if a wrapper there would get in a debugger's way. */
  readonly startOffset: number;
  /** An "&" comes after it. */
  readonly isBackground: boolean;
}

interface Token {
  readonly text: string;
  readonly offset: number;
}

export function callsIn(text: CommandText): Call[] {
  const plain = plainText(text);
  const commands: Token[][] = [[]];
  let isTarget = false;
  let jobsEnd = 0;
  for (const { 0: masked, index, groups } of shapeOf(text).matchAll(TOKEN)) {
    const tokens = commands.at(-1)!;
    if (groups!.operator === "&") jobsEnd = index;
    if (groups!.operator) commands.push([]);
    else if (!groups!.redirect && !isTarget) {
      const offset = index + (tokens.length === 0 ? /^\(*/.exec(masked)![0].length : 0);
      const word = plain.slice(offset, index + masked.length).replace(/["']|\)+$/g, "");
      if (tokens.length > 0 || (word !== "" && !BEFORE_COMMAND.test(word))) tokens.push({ text: word, offset });
    }
    isTarget = groups!.redirect !== undefined;
  }
  return commands.flatMap((tokens) => toCall(tokens, jobsEnd));
}

/** The line with `words` just before the call's program. */
export function withWordsBefore(text: CommandText, call: Call, words: readonly string[]): CommandText {
  const inserted = words.flatMap((literal) => [{ literal }, " "]);
  return [...slice(text, 0, call.startOffset), ...inserted, ...slice(text, call.programOffset, Infinity)];
}

function toCall(tokens: readonly Token[], jobsEnd: number): Call[] {
  const words = tokens.map(({ text }) => text);
  const { start, wrappers } = unwrap(words);
  const [program, wrapper] = [tokens[start], tokens[wrappers.at(-1) ?? -1]];
  if (program === undefined) return [];
  const first = wrapper && LEFT_OUT.includes(programName(wrapper.text)) ? wrapper : program;
  return [
    {
      words,
      program: program.text,
      programOffset: program.offset,
      startOffset: first.offset,
      isBackground: program.offset < jobsEnd,
    },
  ];
}

/** The line with "_" for each character that cannot end a word. */
function shapeOf(text: CommandText): string {
  const blank = (hidden: string): string => "_".repeat(hidden.length);
  const source = text.map((piece) => (typeof piece === "string" ? piece : blank(plainText([piece])))).join("");
  let shape = withoutQuoted(source);
  for (let last = ""; shape !== last;) [last, shape] = [shape, shape.replace(SUBSTITUTION, blank)];
  return shape;
}

/** A word starts in source or where a piece does, so only source is ever cut. */
function slice(text: CommandText, from: number, to: number): CommandPiece[] {
  let end = 0;
  return text.flatMap((piece) => {
    const start = end;
    end += plainText([piece]).length;
    if (end <= from || start >= to) return [];
    return [typeof piece === "string" ? piece.slice(Math.max(0, from - start), to - start) : piece];
  });
}
