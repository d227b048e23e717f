import type { FileCheckOptions } from "../options/options.ts";
import type { Part } from "../pattern/pattern.ts";
import type { Declarations } from "../pattern/variables.ts";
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
  declarations: Declarations,
  options: FileCheckOptions,
): { check: Check; error?: ParseError } {
  const text = encodeText(pattern);
  const source = new Source("command line", `${OPTION}${text}'`);
  const start = OPTION.length;
  const end = start + (options.strictWhitespace && options.matchFullLines ? text : trimBlanksAtEnd(text)).length;
  const parts: Part[] = [];
  try {
    return {
      check: compileCheck({ ...DIRECTIVE, patternStart: start, patternEnd: end }, source, declarations, options, parts),
    };
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return { check: { ...DIRECTIVE, source, start, end, body: parts.at(-1)?.kind === "capture" ? [] : parts }, error };
  }
}
