// pattern = (text | "{{" regex "}}" | "[[" block "]]")*
// block   = name | name ":" [regex] | "@LINE" [offset] | "#" numeric block
import { UNSIGNED, wildcardFor } from "../numeric/format.ts";
import { parseNumericBlock } from "../numeric/parse-block.ts";
import { parseOldLineForm, type ExpressionContext } from "../numeric/parse-expression.ts";
import { CLOSE, OPEN } from "../regex/nodes.ts";
import { parseRegex, type ParsedRegex } from "../regex/parse.ts";
import { detach } from "../text/bytes.ts";
import { Cursor, ParseError } from "../text/cursor.ts";
import { KnownPatterns, partsAt } from "./known-patterns.ts";
import type { Part } from "./pattern.ts";
import { assertNotNumeric, readName, type Declarations } from "./variables.ts";

/** LLVM gives up at once on this one, with exit status 1. */
export class StrayBracketError extends ParseError {}

/** LLVM prints an empty line after each problem with a name or a numeric block. */
export class SpacedError extends ParseError {}

const END: Part = { kind: "end" };
const EXACT_PATTERNS = new KnownPatterns();
const CASELESS_PATTERNS = new KnownPatterns();
/** A file with more than this is not like the others, and keeping its patterns would only cost time. */
const MAX_NEW_PATTERNS = 100;
const LAST_REFERABLE_GROUP = 9;
/** In "[[[" the first bracket is text. */
const TEXT = /[^]+?(?=\{\{|\[\[(?!\[)|$)/y;

interface StringDefinition {
  readonly capture: Part & { kind: "capture" };
  readonly regex: ParsedRegex | undefined;
}

/** Parses the patterns of one check file, which share their variables. */
export class PatternParser {
  readonly declarations: Declarations;
  readonly #ignoreCase: boolean;
  /** Generated checks repeat the same few captures thousands of times. Sharing their parts halves the memory. */
  readonly #definitions = new Map<string, StringDefinition>();
  readonly #known: KnownPatterns;
  #newPatterns = 0;
  #parts: Part[] = [];
  #line: number | undefined;
  /** LLVM puts a {{regex}} in parentheses if a "|" comes in it or anywhere after it. */
  #lastBar = -1;

  constructor(declarations: Declarations, ignoreCase: boolean) {
    this.declarations = declarations;
    this.#ignoreCase = ignoreCase;
    this.#known = ignoreCase ? CASELESS_PATTERNS : EXACT_PATTERNS;
  }

  /** After an error, as much of the pattern as could be read. */
  get partsSoFar(): readonly Part[] {
    return this.#parts;
  }

  /** Throws a ParseError. `base` is the pattern's offset in its source, and `line` is the value of @LINE. */
  parse(text: string, base: number, line: number | undefined): readonly Part[] {
    if (this.#newPatterns >= MAX_NEW_PATTERNS) return this.#parse(new Cursor(text, base), line);
    const { strings, numbers } = this.declarations;
    const known = this.#known.get(text);
    // With a numeric variable about, a definition may be an error.
    if (known && (numbers.size === 0 || known.definedNames.length === 0)) {
      known.definedNames.forEach((name) => strings.add(name));
      return partsAt(known, base);
    }
    this.#newPatterns++;
    const copy = detach(text);
    const parts = this.#parse(new Cursor(copy, base), line);
    this.#known.add(copy, base, parts);
    return parts;
  }

  #parse(cursor: Cursor, line: number | undefined): readonly Part[] {
    this.#parts = [];
    this.#line = line;
    this.#lastBar = cursor.text.includes("|") ? cursor.text.lastIndexOf("|") : -1;
    while (!cursor.atEnd()) {
      if (cursor.sees("{{")) this.#inlineRegex(cursor);
      else if (cursor.sees("[[") && !cursor.sees("[[[")) this.#block(takeBlock(cursor));
      else this.#parts.push({ kind: "text", text: cursor.takeMatch(TEXT)! });
    }
    // A copy has no spare capacity.
    return this.#parts.slice();
  }

  regex(source: string, offset = 0): ParsedRegex {
    try {
      return parseRegex(source, this.#ignoreCase);
    } catch (error) {
      throw error instanceof ParseError
        ? new ParseError({ offset, message: `invalid regex: ${error.message}` })
        : error;
    }
  }

  #inlineRegex(cursor: Cursor): void {
    const end = cursor.text.indexOf("}}", cursor.index);
    if (end < 0) throw cursor.error("found start of regex string with no end '}}'");
    cursor.index += 2;
    const { text, base } = cursor.split(end - cursor.index, 2);
    const regex = this.regex(text, base);
    this.#parts.push(this.#lastBar >= base - cursor.base ? parenthesize(regex) : regex);
  }

  #block(cursor: Cursor): void {
    if (cursor.sees("#")) return this.#numericBlock(cursor);
    const { text } = cursor;
    if (text.includes(":")) return this.#stringDefinition(cursor);
    assertNoBlankInName(cursor);
    if (!cursor.sees("@")) return this.#stringUse(cursor);
    const expression = spaced(parseOldLineForm, cursor, this.#context());
    this.#parts.push({ kind: "number", text, offset: cursor.base, expression, format: UNSIGNED });
  }

  #stringDefinition(cursor: Cursor): void {
    const { capture, regex } = this.#definitions.get(cursor.text) ?? this.#readDefinition(cursor);
    assertNotNumeric(capture.name, cursor, this.declarations);
    if (regex) this.#parts.push(capture, regex, END);
    else this.#parts.push(capture, END);
  }

  #readDefinition(cursor: Cursor): StringDefinition {
    assertNoBlankInName(cursor);
    const name = spaced(readName, cursor, undefined);
    if (name.startsWith("@") || !cursor.take(":")) {
      throw cursor.error("invalid name in string variable definition", cursor.base);
    }
    assertNotNumeric(name, cursor, this.declarations);
    this.declarations.strings.add(name);
    const regex = cursor.atEnd() ? undefined : this.regex(cursor.rest, cursor.offset);
    const definition = { capture: { kind: "capture", name, format: undefined } as const, regex };
    this.#definitions.set(cursor.text, definition);
    return definition;
  }

  #stringUse(cursor: Cursor): void {
    const name = spaced(readName, cursor, undefined);
    if (!cursor.atEnd()) throw cursor.error("invalid name in string variable use", cursor.base);
    const group = groupOfString(this.#parts, name);
    if (group > LAST_REFERABLE_GROUP) throw cursor.error("Can't back-reference more than 9 variables", cursor.base);
    if (group === 0) this.#parts.push({ kind: "string", text: name, offset: cursor.base });
    else this.#parts.push(backReference(group));
  }

  #numericBlock(cursor: Cursor): void {
    cursor.take("#");
    const { rest: text, offset } = cursor;
    const { format, name, expression } = spaced(parseNumericBlock, cursor, this.#context());
    const part: Part = expression
      ? { kind: "number", text, offset, expression, format }
      : this.regex(wildcardFor(format), offset);
    if (name) this.#parts.push({ kind: "capture", name, format }, part, END);
    else this.#parts.push(part);
  }

  #context(): ExpressionContext {
    return { declarations: this.declarations, line: this.#line };
  }
}

/** These parentheses count as a group, which shifts the numbers of later ones. */
function parenthesize({ source, nodes, groupCount }: ParsedRegex): ParsedRegex {
  return {
    kind: "regex",
    source: `(${source})`,
    nodes: [OPEN, ...nodes, CLOSE],
    groupCount: groupCount + 1,
    endsInBrace: false,
  };
}

function backReference(group: number): ParsedRegex {
  const nodes = [{ kind: "back-reference", group }] as const;
  return { kind: "regex", source: `\\${group}`, nodes, groupCount: 0, endsInBrace: false };
}

/** The number of the last group that captures this string variable, or 0. */
function groupOfString(parts: readonly Part[], name: string): number {
  let groups = 0;
  let found = 0;
  for (const part of parts) {
    if (part.kind === "regex") groups += part.groupCount;
    else if (part.kind === "capture") {
      groups++;
      if (part.name === name && !part.format) found = groups;
    }
  }
  return found;
}

function assertNoBlankInName(cursor: Cursor): void {
  if (!/^[^: \t]*[ \t]/.test(cursor.text)) return;
  throw cursor.error("unexpected whitespace", cursor.base + cursor.text.search(/[ \t]/));
}

function spaced<Context, Result>(
  parse: (cursor: Cursor, context: Context) => Result,
  cursor: Cursor,
  context: Context,
): Result {
  try {
    return parse(cursor, context);
  } catch (error) {
    throw error instanceof ParseError ? new SpacedError(...error.problems) : error;
  }
}

/** Takes "[[…]]" and returns what is inside. Brackets nest, and a backslash hides the byte after it. */
function takeBlock(cursor: Cursor): Cursor {
  const { text } = cursor;
  let depth = 0;
  for (let index = cursor.index + 2; index < text.length; index++) {
    const character = text[index];
    if (character === "\\") index++;
    else if (character === "[") depth++;
    else if (character === "]" && depth-- === 0) {
      if (text[index + 1] !== "]") {
        throw new StrayBracketError({ offset: cursor.base + index, message: 'missing closing "]" for regex variable' });
      }
      cursor.index += 2;
      return cursor.split(index - cursor.index, 2);
    }
  }
  throw cursor.error("Invalid substitution block, no ]] found");
}
