// sum     = operand (("+" | "-") operand)*
// operand = "(" sum ")" | function "(" sum "," sum ")" | variable | ["-"] integer
//
// The old form [[@LINE+1]] is only: "@LINE" [("+" | "-") decimal]
import { LIMITS } from "../limits.ts";
import type { Cursor } from "../text/cursor.ts";
import { readName, takeName, type Declarations } from "./variables.ts";
import { FUNCTIONS, type Expression } from "./expression.ts";
import { UNSIGNED } from "./format.ts";

export interface ExpressionContext {
  readonly declarations: Declarations;
  /** The directive's line. Patterns from the command line have none. */
  readonly line: number | undefined;
}

const MISSING_OPERAND = "missing operand in expression";
/** A radix prefix with no digits of its own is zero, unless it ends the expression. */
const INTEGER = /-?(?!0[xXbBo]$)(?:0[xX][\da-fA-F]*|0[bB][01]*|0o?[0-7]*|[1-9]\d*)/y;
const OPERATORS = new Map([
  ["+", FUNCTIONS.get("add")!],
  ["-", FUNCTIONS.get("sub")!],
]);

/** Without a "==" before it, a bad first operand may have been meant as a constraint. */
export function parseExpression(cursor: Cursor, context: ExpressionContext, hasConstraint: boolean): Expression {
  return new ExpressionParser(cursor, context).parse(hasConstraint);
}

export function parseOldLineForm(cursor: Cursor, context: ExpressionContext): Expression {
  return new ExpressionParser(cursor, context).parseOldLineForm();
}

class ExpressionParser {
  readonly #cursor: Cursor;
  readonly #context: ExpressionContext;
  #operandCount = 0;

  constructor(cursor: Cursor, context: ExpressionContext) {
    this.#cursor = cursor;
    this.#context = context;
  }

  parse(hasConstraint: boolean): Expression {
    const start = this.#cursor.index;
    return this.#sum(this.#operand(hasConstraint ? "" : "matching constraint or "), "", start);
  }

  parseOldLineForm(): Expression {
    const cursor = this.#cursor;
    const name = readName(cursor);
    if (cursor.sees("(")) throw cursor.error("unexpected function call", cursor.base);
    const line = this.#variable(name, cursor.base);
    if (cursor.atEnd()) return line;
    const sum = this.#operation(line, 0, () => {
      if (cursor.sees("(")) throw cursor.error("parenthesized expression not permitted here");
      return this.#literal(/-?\d+/y, "", BigInt);
    });
    if (!cursor.atEnd()) throw cursor.error(`unexpected characters at end of expression '${cursor.rest}'`);
    return sum;
  }

  /** Messages quote an operation from `start`, or else from its operator. */
  #sum(first: Expression, closers: string, start?: number): Expression {
    const cursor = this.#cursor;
    for (let sum = first; ;) {
      cursor.skipBlanks();
      if (cursor.atEnd() || closers.includes(cursor.text[cursor.index]!)) return sum;
      sum = this.#operation(sum, start ?? cursor.index, () => this.#operand());
    }
  }

  #operation(left: Expression, start: number, parseRight: () => Expression): Expression {
    const cursor = this.#cursor;
    const symbol = cursor.next();
    const apply = OPERATORS.get(symbol);
    if (!apply) throw cursor.error(`unsupported operation '${symbol}'`, cursor.offset - 1);
    cursor.skipBlanks();
    if (cursor.atEnd()) throw cursor.error(MISSING_OPERAND);
    const right = parseRight();
    const text = cursor.text.slice(start, cursor.index);
    return { kind: "operation", offset: cursor.base + start, text, apply, left, right };
  }

  #operand(alternative = ""): Expression {
    const cursor = this.#cursor;
    const { offset } = cursor;
    if (++this.#operandCount > LIMITS.expressionOperands) {
      throw cursor.error(`expression has more than the limit of ${LIMITS.expressionOperands} operands and parentheses`);
    }
    if (cursor.take("(")) return this.#nested();
    const name = takeName(cursor);
    if (!name) return this.#literal(INTEGER, alternative, readInteger);
    return cursor.takeMatch(/[ \t]*\(/y) ? this.#call(name, offset) : this.#variable(name, offset);
  }

  #nested(): Expression {
    const cursor = this.#cursor;
    cursor.skipBlanks();
    if (cursor.atEnd()) throw cursor.error(MISSING_OPERAND);
    const inner = this.#sum(this.#operand(), ")");
    if (!cursor.take(")")) throw cursor.error("missing ')' at end of nested expression");
    return inner;
  }

  #call(name: string, offset: number): Expression {
    const cursor = this.#cursor;
    const apply = FUNCTIONS.get(name);
    if (!apply) throw cursor.error(`call to undefined function '${name}'`, offset);
    const operands: Expression[] = [];
    for (cursor.skipBlanks(); !cursor.atEnd() && !cursor.sees(")");) {
      if (cursor.sees(",")) throw cursor.error("missing argument");
      const start = cursor.index;
      operands.push(this.#sum(this.#operand(), ",)", start));
      if (!cursor.take(",")) break;
      cursor.skipBlanks();
      if (cursor.sees(")")) throw cursor.error("missing argument");
    }
    if (!cursor.take(")")) throw cursor.error("missing ')' at end of call expression");
    const [left, right, extra] = operands;
    if (!left || !right || extra) {
      throw cursor.error(`function '${name}' takes 2 arguments but ${operands.length} given`, offset);
    }
    // LLVM's messages point at what follows a call, not at the call.
    return { kind: "operation", offset: cursor.offset, text: cursor.rest, apply, left, right };
  }

  #variable(name: string, offset: number): Expression {
    const { declarations, line } = this.#context;
    if (name.startsWith("@") && name !== "@LINE") {
      throw this.#cursor.error(`invalid pseudo numeric variable '${name}'`, offset);
    }
    // A use declares the variable too, so that a later definition must have the default format.
    const declared = declarations.numbers.get(name) ?? { format: UNSIGNED, line: undefined };
    declarations.numbers.set(name, declared);
    if (line !== undefined && declared.line === line) {
      throw this.#cursor.error(`numeric variable '${name}' defined earlier in the same CHECK directive`, offset);
    }
    return { kind: "variable", offset, text: name, format: declared.format };
  }

  #literal(syntax: RegExp, alternative: string, read: (text: string) => bigint): Expression {
    const { offset } = this.#cursor;
    const text = this.#cursor.takeMatch(syntax);
    if (!text) throw this.#cursor.error(`invalid ${alternative}operand format`);
    return { kind: "literal", offset, text, value: read(text) };
  }
}

/** As in C, a leading zero means octal. */
function readInteger(text: string): bigint {
  return text.startsWith("-")
    ? -readInteger(text.slice(1))
    : BigInt(text.replace(/^0(?=\d)/, "0o").replace(/^0\D$/, "0"));
}
