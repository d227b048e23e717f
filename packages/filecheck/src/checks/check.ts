import type { FileCheckOptions } from "../options/options.ts";
import { PatternParser } from "../pattern/parse.ts";
import type { Part, Pattern } from "../pattern/pattern.ts";
import type { Declarations } from "../pattern/variables.ts";
import { Cursor, ParseError } from "../text/cursor.ts";
import type { Source } from "../text/source.ts";
import type { CheckDirective, DirectiveKind } from "./directives.ts";

/** A directive with its pattern parsed. */
export interface Check extends Pattern {
  /** "end" matches the end of the input, for the sake of the CHECK-DAGs and CHECK-NOTs that come last. */
  readonly kind: DirectiveKind | "end";
  readonly prefix: string;
  readonly count: number;
  readonly literal: boolean;
  readonly source: Source;
  /** The pattern's offsets in the source. */
  readonly start: number;
  readonly end: number;
}

export type PatternOptions = Pick<FileCheckOptions, "strictWhitespace" | "matchFullLines" | "ignoreCase">;

export type PatternDirective = Omit<CheckDirective, "line" | "start"> & { readonly line: number | undefined };

/** Its match starts with the line feed that ends the line before. */
const EMPTY_LINE = "(\n$)";

/** Throws a ParseError. `parts` is then left with as much of the pattern as could be read. */
export function compileCheck(
  directive: PatternDirective,
  source: Source,
  declarations: Declarations,
  options: PatternOptions,
  parts: Part[] = [],
): Check {
  const { kind, prefix, count, literal, line, patternStart: start, patternEnd: end } = directive;
  const text = source.text.slice(start, end);
  if ((kind === "empty") !== (text === "")) {
    const found = text ? "non-empty check string for empty check" : "empty check string";
    throw new ParseError({ offset: start, message: `found ${found} with prefix '${prefix}:'` });
  }
  const fullLine = options.matchFullLines && kind !== "not";
  let body: string | readonly Part[] = text;
  if (kind === "empty" || (!literal && (fullLine || text.includes("{{") || text.includes("[[")))) {
    const parser = new PatternParser(parts, { declarations, line, ignoreCase: options.ignoreCase });
    if (kind === "empty") parser.addRegex(EMPTY_LINE);
    else {
      const padding = options.strictWhitespace ? "" : " *";
      if (fullLine) parser.addRegex(`^${padding}`);
      parser.parse(new Cursor(text, start));
      if (fullLine) parser.addRegex(`${padding}$`);
    }
    body = parts;
  }
  return { kind, prefix, count, literal, source, start, end, body, line };
}

/** As messages name it: "CHECK-NEXT{LITERAL}". */
export function nameOf({ kind, prefix, count, literal }: Check): string {
  if (kind === "end") return "implicit EOF";
  const suffix = kind !== "plain" ? `-${kind.toUpperCase()}` : count > 1 ? "-COUNT" : "";
  return `${prefix}${suffix}${literal ? "{LITERAL}" : ""}`;
}
