import { describePerlSyntax } from "../regex/perl-syntax.ts";
import { ParseError } from "../text/cursor.ts";
import { Declarations } from "../variables/variables.ts";
import { PatternParser } from "./parse.ts";
import { partsOf, type Pattern } from "./pattern.ts";

/** What is wrong with a pattern, whatever the input. */
export interface PatternFaults {
  /** Why it cannot be parsed. */
  readonly error?: string;
  /** See `describePerlSyntax`. */
  readonly perlSyntax?: string;
  /** The same, but only for a class such as `\d`. */
  readonly perlClass?: string;
}

export function inspectPattern(text: string): PatternFaults {
  try {
    const body = new PatternParser(new Declarations(), false).parse(text, 0, 1);
    return { perlSyntax: perlSyntaxOf({ body }), perlClass: perlSyntaxOf({ body }, "class") };
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return { error: error.message };
  }
}

export function perlSyntaxOf(pattern: Pick<Pattern, "body">, kind?: "class"): string | undefined {
  return partsOf(pattern)
    .map((part) => (part.kind === "regex" ? describePerlSyntax(part.source, kind) : undefined))
    .find(Boolean);
}
