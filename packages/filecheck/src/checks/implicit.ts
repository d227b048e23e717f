import type { FileCheckOptions } from "../options/options.ts";
import type { PatternParser } from "../pattern/parse.ts";
import { encodeText, trimBlanksAtEnd } from "../text/bytes.ts";
import { Source } from "../text/source.ts";
import { compileCheck, type Check } from "./check.ts";

const OPTION = "-implicit-check-not='";
const DIRECTIVE = { kind: "not", prefix: "IMPLICIT-CHECK", count: 1, literal: false, line: undefined } as const;

/** The pattern of an --implicit-check-not has a source of its own, which quotes the option. */
export function implicitSource(pattern: string): Source {
  return new Source("command line", `${OPTION}${encodeText(pattern)}'`);
}

/** Throws a ParseError. */
export function compileImplicitCheck(source: Source, parser: PatternParser, options: FileCheckOptions): Check {
  const text = source.text.slice(OPTION.length, -1);
  const { length } = options.strictWhitespace && options.matchFullLines ? text : trimBlanksAtEnd(text);
  const place = { patternStart: OPTION.length, patternEnd: OPTION.length + length };
  return compileCheck({ ...DIRECTIVE, ...place }, source, parser, options);
}
