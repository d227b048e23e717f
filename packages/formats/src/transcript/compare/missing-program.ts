import type { Row } from "./align.ts";

/** As dash, bash and zsh word it, with the number of the line. */
const NOT_FOUND = /^\S*sh:(?: line)? ?\d+: (?:command not found: (.+)|(?:exec: )?(.+): (?:command )?not found)$/;

/** The program that a command's new output says was not found. In a pipeline, the status does not show that. */
export function missingProgram(diff: readonly Row[]): string | undefined {
  for (const row of diff) {
    if (!("actual" in row) || ("expected" in row && row.expected.source.includes("not found"))) continue;
    const [, last, first] = NOT_FOUND.exec(row.actual) ?? [];
    if (last ?? first) return last ?? first;
  }
  return undefined;
}
