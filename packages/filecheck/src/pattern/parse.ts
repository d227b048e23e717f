// pattern = (text | "{{" regex "}}" | "[[" block "]]")*
// block   = name | name ":" [regex] | "@LINE" [offset] | "@PATHSEP" | "#" numeric block
import { LIMITS } from "../limits.ts";
import { UNSIGNED, wildcardFor } from "../variables/format.ts";
import { parseNumericBlock } from "../variables/parse-block.ts";
import { parseOldLineForm, type ExpressionContext } from "../variables/parse-expression.ts";
import { CLOSE, OPEN } from "../regex/nodes.ts";
import { parseRegex, type ParsedRegex } from "../regex/parse.ts";
import { Cursor, ParseError } from "../text/cursor.ts";
import { assertNotNumeric, readName, type Declarations } from "../variables/variables.ts";
import type { Part, Pattern } from "./pattern.ts";

/** LLVM gives up at once on this one, with exit status 1. */
export class StrayBracketError extends ParseError {}

/** LLVM prints an empty line after each problem with a name or a numeric block. */
export class SpacedError extends ParseError {}

const END: Part = { kind: "end" };
const OPEN_BRACE = 0x7b;
const COLON = 0x3a;
/** In "[[[" the first bracket is text. */
const HOLE_START = /\{\{|\[\[(?!\[)/g;
const STRING_NAME = /\$?[a-zA-Z_]\w*/y;
/** Text that leaves the depth of brackets as it was. Most blocks hold nothing else. */
const BALANCED = /[^[\]\\]*(?:\[[^[\]\\]*\][^[\]\\]*){0,9}/y;
const PATH_SEPARATOR = "@PATHSEP";

/**
 * Parses the patterns of one check file, which share their variables. A short run ends before V8 has optimised this,
 * so the usual pieces are found by native searches, and only numbers and faults get a Cursor.
 */
export class PatternParser {
  readonly declarations: Declarations;
  readonly #ignoreCase: boolean;
  #parts: Part[] = [];
  #line: number | undefined;

  constructor(declarations: Declarations, ignoreCase: boolean) {
    this.declarations = declarations;
    this.#ignoreCase = ignoreCase;
  }

  /** Throws a ParseError. `base` is the pattern's offset in its source, and `line` is the value of @LINE. */
  parse(text: string, base: number, line: number | undefined): Pattern["body"] {
    let hole = nextHole(text, 0);
    if (hole === text.length) return text;
    const parts: Part[] = (this.#parts = []);
    this.#line = line;
    for (let index = 0; ; hole = nextHole(text, index)) {
      if (hole > index) parts.push({ kind: "text", text: text.slice(index, hole) });
      if (hole === text.length) return parts;
      const read =
        text.charCodeAt(hole) === OPEN_BRACE
          ? this.#inlineRegex(text, hole + 2, base)
          : this.#block(text, hole + 2, base);
      index = read + 2;
    }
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

  /** Takes the offset after the opening pair, and returns that of the closing one. */
  #inlineRegex(text: string, start: number, base: number): number {
    const end = text.indexOf("}}", start);
    if (end < 0)
      throw new ParseError({ offset: base + start - 2, message: "found start of regex string with no end '}}'" });
    const regex = this.regex(text.slice(start, end), base + start);
    // LLVM puts it in parentheses if a "|" comes in it or anywhere after it.
    this.#parts.push(text.indexOf("|", start) < 0 ? regex : parenthesize(regex));
    return end;
  }

  #block(text: string, start: number, base: number): number {
    const end = blockEnd(text, start, base);
    STRING_NAME.lastIndex = start;
    const nameEnd = STRING_NAME.test(text) ? STRING_NAME.lastIndex : -1;
    if (nameEnd === end) this.#stringUse(text.slice(start, end), base + start);
    else if (text.charCodeAt(nameEnd) === COLON)
      this.#stringDefinition(text.slice(start, nameEnd), text.slice(nameEnd + 1, end), base + start);
    else this.#otherBlock(new Cursor(text.slice(start, end), base + start));
    return end;
  }

  #stringDefinition(name: string, source: string, offset: number): void {
    assertNotNumeric(name, offset, this.declarations);
    this.declarations.strings.add(name);
    const capture: Part = { kind: "capture", name, format: undefined };
    if (source === "") this.#parts.push(capture, END);
    else this.#parts.push(capture, this.regex(source, offset + name.length + 1), END);
  }

  #stringUse(name: string, offset: number): void {
    const group = groupOfString(this.#parts, name);
    if (group > LIMITS.backReferences)
      throw new ParseError({ offset, message: `Can't back-reference more than ${LIMITS.backReferences} variables` });
    this.#parts.push(group === 0 ? { kind: "string", text: name, offset } : backReference(group));
  }

  /** A number, a variable that FileCheck provides, or a fault. */
  #otherBlock(cursor: Cursor): void {
    const { text, base } = cursor;
    if (cursor.sees("#")) return this.#numericBlock(cursor);
    if (text === PATH_SEPARATOR) return void this.#parts.push(this.regex(`[[${text}]]`));
    assertNoBlankInName(cursor);
    const role = text.includes(":") ? "definition" : "use";
    if (role === "definition" || !cursor.sees("@")) {
      spaced(readName, cursor, undefined);
      throw cursor.error(`invalid name in string variable ${role}`, base);
    }
    const expression = spaced(parseOldLineForm, cursor, this.#context());
    this.#parts.push({ kind: "number", text, offset: base, expression, format: UNSIGNED });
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
  return {
    kind: "regex",
    source: group > 9 ? `\\g{${group}}` : `\\${group}`,
    nodes,
    groupCount: 0,
    endsInBrace: false,
  };
}

/** The number of the last group that captures this string variable, or 0. */
function groupOfString(parts: readonly Part[], name: string): number {
  let groups = 0;
  let found = 0;
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index]!;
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

function nextHole(text: string, from: number): number {
  if (from === text.length) return from;
  HOLE_START.lastIndex = from;
  return HOLE_START.test(text) ? HOLE_START.lastIndex - 2 : text.length;
}

/** The offset of the "]]" that closes a block. Brackets nest, and a backslash hides the byte after it. */
function blockEnd(text: string, start: number, base: number): number {
  BALANCED.lastIndex = start;
  BALANCED.test(text);
  for (let index = BALANCED.lastIndex, depth = 0; index < text.length; index++) {
    const character = text[index];
    if (character === "]" && depth-- === 0) {
      if (text[index + 1] === "]") return index;
      throw new StrayBracketError({ offset: base + index, message: 'missing closing "]" for regex variable' });
    }
    if (character === "\\") index++;
    else if (character === "[") depth++;
  }
  throw new ParseError({ offset: base + start - 2, message: "Invalid substitution block, no ]] found" });
}
