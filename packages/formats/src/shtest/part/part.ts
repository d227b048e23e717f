// A part of a test is one RUN line, and the lines before it that prepare something for it.
import type { Outcome } from "@tslit/core";
import type { ExpandedCommand } from "../expansion/expand.ts";
import { EffectReader, overlap, type Surroundings } from "./effects.ts";

/** The RUN lines, the earlier ones that they may need, and all that is no RUN line of the test: preamble and clean-up. */
export function commandsOfPart(
  commands: readonly ExpandedCommand[],
  lines: readonly number[],
  surroundings: Surroundings,
): readonly ExpandedCommand[] {
  const asked = lines.map((line) => commands.findIndex((command) => isRunLine(command) && command.line === line));
  if (asked.includes(-1)) return commands;
  const end = Math.max(...asked);
  const reader = new EffectReader(surroundings);
  const effects = commands.slice(0, end + 1).map(({ text }) => reader.read(text));
  const wanted: string[] = [];
  const needed = new Set<number>();
  for (let index = end; index >= 0; index--) {
    const { isLasting, reads, writes } = effects[index]!;
    const prepares = writes.some((written) => reader.hasLinks || wanted.some((read) => overlap(written, read)));
    if (!asked.includes(index) && !isLasting && !prepares && isRunLine(commands[index]!)) continue;
    needed.add(index);
    wanted.push(...reads);
  }
  return commands.filter((command, index) => needed.has(index) || !isRunLine(command));
}

export function withPartNote(
  outcome: Outcome,
  commands: readonly ExpandedCommand[],
  asked: readonly number[],
): Outcome {
  const list = (lines: readonly number[]): string => `line${lines.length > 1 ? "s" : ""} ${lines.join(", ")}`;
  const others = commands.filter(isRunLine).flatMap(({ line }) => (asked.includes(line!) ? [] : [line!]));
  const note = `this is only a part of the test: ${list(asked)}${others.length > 0 ? `, after ${list(others)}` : ""}`;
  return { ...outcome, notes: [note, ...(outcome.notes ?? [])] };
}

function isRunLine({ keyword, line }: ExpandedCommand): boolean {
  return keyword === "RUN:" && line !== undefined;
}
