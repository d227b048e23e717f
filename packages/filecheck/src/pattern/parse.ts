// pattern = (text | "{{" regex "}}" | "[[" block "]]")*
// block   = name | name ":" [regex] | "@LINE" [offset] | "#" numeric block
import { UNSIGNED, wildcardFor } from "../numeric/format.ts";
import { parseNumericBlock, type NumericBlock } from "../numeric/parse-block.ts";
import { ExpressionParser, type ExpressionContext } from "../numeric/parse-expression.ts";
import { CLOSE, OPEN } from "../regex/nodes.ts";
import { parseRegex, type ParsedRegex } from "../regex/parse.ts";
import { ParseError, type Cursor } from "../text/cursor.ts";
import type { Part } from "./pattern.ts";
import { assertNotNumeric, readName } from "./variables.ts";

export interface PatternContext extends ExpressionContext {
  readonly ignoreCase: boolean;
}

/** LLVM gives up at once on this one, with exit status 1. */
export class StrayBracketError extends ParseError {}

/** LLVM prints an empty line after each problem with a name or a numeric block. */
export class SpacedError extends ParseError {}

const END: Part = { kind: "end" };
const LAST_REFERABLE_GROUP = 9;
/** In "[[[" the first bracket is text. */
const TEXT = /[^]+?(?=\{\{|\[\[(?!\[)|$)/y;

export class PatternParser {
  readonly #parts: Part[];
  readonly #context: PatternContext;
  #groupCount = 0;
  #groupOfString: Map<string, number> | undefined;

  /** Appends to `parts`, which after an error holds what came before it. */
  constructor(parts: Part[], context: PatternContext) {
    this.#parts = parts;
    this.#context = context;
  }

  parse(cursor: Cursor): void {
    while (!cursor.atEnd()) {
      if (cursor.sees("{{")) this.#inlineRegex(cursor);
      else if (cursor.sees("[[") && !cursor.sees("[[[")) this.#block(takeBlock(cursor));
      else this.#parts.push({ kind: "text", text: cursor.takeMatch(TEXT)! });
    }
  }

  addRegex(source: string, offset = 0): void {
    this.#parts.push({ kind: "regex", source, nodes: this.#parseRegex(source, offset).nodes });
  }

  #inlineRegex(cursor: Cursor): void {
    const end = cursor.text.indexOf("}}", cursor.index);
    if (end < 0) throw cursor.error("found start of regex string with no end '}}'");
    cursor.index += 2;
    const { text, base } = cursor.split(end - cursor.index, 2);
    if (!text.includes("|")) return this.addRegex(text, base);
    // The parentheses count as a group, which shifts the numbers of later ones.
    this.#groupCount++;
    this.#parts.push({
      kind: "regex",
      source: `(${text})`,
      nodes: [OPEN, ...this.#parseRegex(text, base).nodes, CLOSE],
    });
  }

  #parseRegex(source: string, offset: number): ParsedRegex {
    try {
      const parsed = parseRegex(source, this.#context.ignoreCase);
      this.#groupCount += parsed.groupCount;
      return parsed;
    } catch (error) {
      throw error instanceof ParseError
        ? new ParseError({ offset, message: `invalid regex: ${error.message}` })
        : error;
    }
  }

  #block(cursor: Cursor): void {
    const { text, base } = cursor;
    if (cursor.take("#")) {
      const block = spaced(() => parseNumericBlock(cursor, this.#context));
      return this.#number(text.slice(1), base + 1, block);
    }
    const nameEnd = text.search(/[: \t]/);
    if (nameEnd >= 0 && text[nameEnd] !== ":") throw cursor.error("unexpected whitespace", base + nameEnd);
    if (nameEnd >= 0) return this.#stringDefinition(cursor);
    if (!cursor.sees("@")) return this.#stringUse(cursor);
    const expression = spaced(() => new ExpressionParser(cursor, this.#context).parseOldLineForm());
    this.#number(text, base, { format: UNSIGNED, name: undefined, expression });
  }

  #stringDefinition(cursor: Cursor): void {
    const name = spaced(() => readName(cursor));
    if (name.startsWith("@") || !cursor.take(":")) {
      throw cursor.error("invalid name in string variable definition", cursor.base);
    }
    assertNotNumeric(name, cursor, this.#context.declarations);
    this.#context.declarations.strings.add(name);
    (this.#groupOfString ??= new Map()).set(name, ++this.#groupCount);
    this.#parts.push({ kind: "capture", name, format: undefined });
    if (!cursor.atEnd()) this.addRegex(cursor.rest, cursor.offset);
    this.#parts.push(END);
  }

  #stringUse(cursor: Cursor): void {
    const name = spaced(() => readName(cursor));
    if (!cursor.atEnd()) throw cursor.error("invalid name in string variable use", cursor.base);
    const group = this.#groupOfString?.get(name);
    if (group === undefined) this.#parts.push({ kind: "string", text: name, offset: cursor.base });
    else if (group > LAST_REFERABLE_GROUP)
      throw cursor.error("Can't back-reference more than 9 variables", cursor.base);
    else this.#parts.push({ kind: "regex", source: `\\${group}`, nodes: [{ kind: "back-reference", group }] });
  }

  #number(text: string, offset: number, { format, name, expression }: NumericBlock): void {
    if (name) {
      this.#groupCount++;
      this.#parts.push({ kind: "capture", name, format });
    }
    if (expression) this.#parts.push({ kind: "number", text, offset, expression, format });
    else this.addRegex(wildcardFor(format), offset);
    if (name) this.#parts.push(END);
  }
}

function spaced<Result>(parse: () => Result): Result {
  try {
    return parse();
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
