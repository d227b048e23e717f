import { decodeText } from "../text/bytes.ts";
import { ParseError, type Cursor } from "../text/cursor.ts";
import type { NumberFormat } from "./format.ts";

/** What is known of the variables while patterns are parsed. A name is a string or a number, never both. */
export class Declarations {
  readonly strings: Set<string>;
  /** `line` is where the variable was first defined. */
  readonly numbers: Map<string, { readonly format: NumberFormat; readonly line: number | undefined }>;

  constructor(original?: Declarations) {
    this.strings = new Set(original?.strings);
    this.numbers = new Map(original?.numbers);
  }
}

/** The values of the variables while patterns are matched. */
export class Variables {
  readonly strings: Map<string, string>;
  readonly numbers: Map<string, bigint>;

  constructor(original?: Variables) {
    this.strings = new Map(original?.strings);
    this.numbers = new Map(original?.numbers);
  }

  /** For users: strings are decoded, and @LINE is left out. */
  toRecord(): Record<string, string | bigint> {
    const strings = [...this.strings].map(([name, value]) => [name, decodeText(value)] as const);
    return Object.fromEntries<string | bigint>([...strings, ...[...this.numbers].filter(([name]) => name !== "@LINE")]);
  }

  /** Keeps only the names that start with "$". */
  forgetLocals(): void {
    for (const values of [this.strings, this.numbers]) {
      for (const name of values.keys()) if (!name.startsWith("$")) values.delete(name);
    }
  }
}

const NAME = /[$@]?[a-zA-Z_]\w*/y;

export const takeName = (cursor: Cursor): string | undefined => cursor.takeMatch(NAME);

export function readName(cursor: Cursor): string {
  const name = takeName(cursor);
  if (name) return name;
  if (cursor.atEnd()) throw cursor.error("empty variable name");
  if (cursor.rest === "$") throw cursor.error("empty global variable name", cursor.offset + 1);
  if (cursor.rest === "@") throw cursor.error("empty pseudo variable name", cursor.offset + 1);
  throw cursor.error("invalid variable name");
}

/** Call before `name` becomes a string variable. */
export function assertNotNumeric(name: string, offset: number, declarations: Declarations): void {
  if (!declarations.numbers.has(name)) return;
  throw new ParseError({ offset, message: `numeric variable with name '${name}' already exists` });
}
