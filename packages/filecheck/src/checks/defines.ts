// -DNAME=text and -D#[format,]NAME=expression
import { evaluate } from "../variables/expression.ts";
import { parseNumericBlock } from "../variables/parse-block.ts";
import { assertNotNumeric, readName, type Declarations, type Variables } from "../variables/variables.ts";
import { encodeText } from "../text/bytes.ts";
import { Cursor, ParseError, type Problem } from "../text/cursor.ts";
import { Source } from "../text/source.ts";

export interface DefineFaults {
  /** A listing of the definitions, made for the problems to point into. */
  readonly source: Source;
  /** A plain string has no place in the listing. */
  readonly problems: readonly (Problem | string)[];
}

/** Each definition holds a "=". */
export function applyDefines(
  defines: readonly string[],
  declarations: Declarations,
  variables: Variables,
): DefineFaults {
  const problems: (Problem | string)[] = [];
  let listing = "";
  for (const [index, define] of defines.map(encodeText).entries()) {
    const isNumeric = define.startsWith("#");
    const parsed = isNumeric ? define.slice(1).replace("=", ":") : define;
    listing += `Global define #${index + 1}: ${isNumeric ? `${define} (parsed as: [[#` : ""}`;
    const cursor = new Cursor(parsed, listing.length);
    listing += `${parsed}${isNumeric ? "]])" : ""}\n`;
    try {
      if (isNumeric) problems.push(...defineNumber(cursor, declarations, variables));
      else defineString(cursor, declarations, variables);
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      problems.push(...error.problems);
    }
  }
  return { source: new Source("Global defines", listing), problems };
}

function defineNumber(cursor: Cursor, declarations: Declarations, variables: Variables): string[] {
  const known = new Set(declarations.numbers.keys());
  const { name, expression } = parseNumericBlock(cursor, { declarations, line: undefined });
  if (!name || !expression) throw cursor.error("missing operand in expression");
  const problems: Problem[] = [];
  const value = evaluate(expression, variables.numbers, problems, { offset: 0, message: "overflow error" });
  if (value !== undefined) variables.numbers.set(name, value);
  else if (!known.has(name)) declarations.numbers.delete(name);
  return problems.map(({ message }) => message);
}

function defineString(cursor: Cursor, declarations: Declarations, variables: Variables): void {
  const written = cursor.split(cursor.text.indexOf("="), 1);
  const name = readName(written);
  if (name.startsWith("@") || !written.atEnd()) {
    throw cursor.error(`invalid name in string variable definition '${written.text}'`, cursor.base);
  }
  assertNotNumeric(name, cursor.base, declarations);
  declarations.strings.add(name);
  // The first definition of a string stands.
  if (!variables.strings.has(name)) variables.strings.set(name, cursor.rest);
}
