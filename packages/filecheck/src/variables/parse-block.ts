// What stands between "[[#" and "]]":
//
// block  = [format ","] [name ":"] ["=="] [expression]
// format = "%" ["#"] ["." precision] ["u" | "d" | "x" | "X"]
import { LIMITS } from "../limits.ts";
import { trimBlanksAtEnd } from "../text/bytes.ts";
import { ParseError, type Cursor, type Problem } from "../text/cursor.ts";
import { readName } from "./variables.ts";
import { impliedFormat, type Expression } from "./expression.ts";
import { sameFormat, UNSIGNED, type NumberFormat } from "./format.ts";
import { parseExpression, type ExpressionContext } from "./parse-expression.ts";

export interface NumericBlock {
  readonly format: NumberFormat;
  /** The variable that it defines. */
  readonly name: string | undefined;
  /** Without one, any number matches. */
  readonly expression: Expression | undefined;
}

const BAD_FORMAT = "invalid matching format specification in expression";

/** Declares the variable that the block defines. */
export function parseNumericBlock(cursor: Cursor, context: ExpressionContext): NumericBlock {
  const formatLength = cursor.rest.search(/[,(]/);
  const written = cursor.rest[formatLength] === "," ? parseFormat(cursor.split(formatLength, 1)) : {};
  const nameLength = cursor.rest.indexOf(":");
  const nameCursor = nameLength < 0 ? undefined : cursor.split(nameLength, 1);
  const expression = parseConstraint(cursor, context);
  const implied = written.conversion || !expression ? undefined : formatOf(expression);
  const format = implied ?? { ...UNSIGNED, ...written };
  return { format, name: nameCursor && declare(nameCursor, format, context), expression };
}

function parseFormat(padded: Cursor): Partial<NumberFormat> {
  const cursor = trimmed(padded);
  if (!cursor.take("%")) throw cursor.error(BAD_FORMAT);
  const flagOffset = cursor.offset;
  const prefix = cursor.take("#") ? "0x" : "";
  const precision = cursor.take(".") ? parsePrecision(cursor) : 0;
  const conversion = cursor.takeMatch(/[udxX]/y) as NumberFormat["conversion"] | undefined;
  if (!conversion && !cursor.atEnd()) throw cursor.error("invalid format specifier in expression");
  if (prefix && conversion !== "x" && conversion !== "X") {
    throw cursor.error("alternate form only supported for hex values", flagOffset);
  }
  cursor.skipBlanks();
  if (!cursor.atEnd()) throw cursor.error(BAD_FORMAT);
  return conversion ? { conversion, precision, prefix } : { precision };
}

function parsePrecision(cursor: Cursor): number {
  const { offset } = cursor;
  const digits = cursor.takeMatch(/\d+/y);
  if (!digits) throw cursor.error("invalid precision in format specifier");
  if (Number(digits) > LIMITS.precision) {
    throw cursor.error(`invalid precision in format specifier: the limit is ${LIMITS.precision}`, offset);
  }
  return Number(digits);
}

function parseConstraint(cursor: Cursor, context: ExpressionContext): Expression | undefined {
  cursor.skipBlanks();
  const hasConstraint = cursor.take("==");
  const rest = trimmed(cursor);
  if (!rest.atEnd()) return parseExpression(rest, context, hasConstraint);
  if (hasConstraint) throw rest.error("empty numeric expression should not have a constraint");
  return undefined;
}

function formatOf(expression: Expression): NumberFormat | undefined {
  const conflicts: Problem[] = [];
  const format = impliedFormat(expression, conflicts);
  if (conflicts.length > 0) throw new ParseError(...conflicts);
  return format;
}

function declare(cursor: Cursor, format: NumberFormat, { declarations, line }: ExpressionContext): string {
  cursor.skipBlanks();
  const { offset } = cursor;
  const name = readName(cursor);
  if (name.startsWith("@")) throw cursor.error("definition of pseudo numeric variable unsupported", offset);
  if (declarations.strings.has(name)) throw cursor.error(`string variable with name '${name}' already exists`, offset);
  cursor.skipBlanks();
  if (!cursor.atEnd()) throw cursor.error("unexpected characters after numeric variable name");
  const earlier = declarations.numbers.get(name);
  if (!earlier) declarations.numbers.set(name, { format, line });
  else if (!sameFormat(earlier.format, format))
    throw cursor.error("format different from previous variable definition");
  return name;
}

function trimmed(cursor: Cursor): Cursor {
  cursor.skipBlanks();
  return cursor.split(trimBlanksAtEnd(cursor.rest).length, 0);
}
