import type { Substitution } from "@tslit/core";
import { decodeIfUtf8 } from "@tslit/base";
import { everywhere } from "../../shtest/regex-source.ts";

export type OutputEditor = (lines: string[]) => string[];

/** The substitutions see text, or bytes where a line is not UTF-8. */
export function outputEditor(substitutions: readonly Substitution[]): OutputEditor {
  const rules = substitutions.map(([pattern, replacement]) => {
    // The cast only picks an overload: `replace` takes a function too.
    const by = (typeof pattern === "string" ? () => replacement : replacement) as string;
    const regex = everywhere(pattern);
    return (text: string): string => text.replace(regex, by);
  });
  const editLine = (line: string): string[] => {
    const decoded = decodeIfUtf8(line);
    const edited = rules.reduce((text, rule) => rule(text), decoded ?? line);
    if (edited === (decoded ?? line)) return [line];
    return (decoded === undefined ? edited : Buffer.from(edited).toString("latin1")).split("\n");
  };
  return (lines) => (rules.length === 0 ? lines : lines.flatMap(editLine));
}
