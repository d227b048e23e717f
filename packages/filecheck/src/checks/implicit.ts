import type { FileCheckOptions } from "../options/options.ts";
import type { PatternParser } from "../pattern/parse.ts";
import { encodeText, trimBlanksAtEnd } from "../text/bytes.ts";
import { ParseError } from "../text/cursor.ts";
import { Source } from "../text/source.ts";
import { compileCheck, type Check } from "./check.ts";

const OPTION = "-implicit-check-not='";
const DIRECTIVE = { kind: "not", prefix: "IMPLICIT-CHECK", count: 1, literal: false, line: undefined } as const;

/**
 * The pattern of an --implicit-check-not, in a source of its own that quotes the option.
 * LLVM reports a fault in it and goes on with the part before the fault.
 */
export function compileImplicitCheck(
  pattern: string,
  parser: PatternParser,
  options: FileCheckOptions,
): { check: Check; error?: ParseError } {
  const text = encodeText(pattern);
  const source = new Source("command line", `${OPTION}${text}'`);
  const start = OPTION.length;
  const end = start + (options.strictWhitespace && options.matchFullLines ? text : trimBlanksAtEnd(text)).length;
  try {
    return {
      check: compileCheck({ ...DIRECTIVE, patternStart: start, patternEnd: end }, source, parser, options),
    };
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return { check: { ...DIRECTIVE, source, start, end, body: start === end ? [] : parser.partsSoFar }, error };
  }
}
