//   any     = all ("||" all)*
//   all     = operand ("&&" operand)*
//   operand = "!" operand | "(" any ")" | feature
//   feature = ([-+=._a-zA-Z0-9] | "{{" regex "}}")+
import { TextError } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { compileFeaturePattern } from "./feature-pattern.ts";

export type Expression =
  | { readonly kind: "feature"; readonly text: string; readonly pattern: RegExp | undefined }
  | { readonly kind: "not"; readonly operand: Expression }
  | { readonly kind: "all" | "any"; readonly operands: readonly Expression[] };

/** A suite repeats a few expressions many times. */
const parsed = new Map<string, Expression>();

/** Throws a TextError. */
export function parseExpression(text: string): Expression {
  let expression = parsed.get(text);
  if (expression === undefined) {
    try {
      expression = new Parser(text).parse();
    } catch (error) {
      throw error instanceof TextError ? new TextError(`${error.message}\nin expression: ${quote(text)}`) : error;
    }
    parsed.set(text, expression);
  }
  return expression;
}

/** The features that an expression names, as they are written. */
export function featuresOf(expression: Expression): string[] {
  if (expression.kind === "feature") return [expression.text];
  return expression.kind === "not" ? featuresOf(expression.operand) : expression.operands.flatMap(featuresOf);
}

const TOKEN = /\s*([()!]|&&|\|\||(?:[-+=.\w]+|\{\{.+?\}\})+)\s*/y;

class Parser {
  readonly #text: string;
  #offset = 0;
  /** Undefined at the end. */
  #token: string | undefined;

  constructor(text: string) {
    this.#text = text;
    this.#advance();
  }

  parse(): Expression {
    const expression = this.#any(0);
    if (this.#token !== undefined) throw this.#expected("<end of expression>");
    return expression;
  }

  #any(depth: number): Expression {
    return this.#list("any", "||", () => this.#list("all", "&&", () => this.#operand(depth)));
  }

  #list(kind: "any" | "all", operator: string, parseOperand: () => Expression): Expression {
    const operands = [parseOperand()];
    while (this.#skip(operator)) operands.push(parseOperand());
    return operands.length === 1 ? operands[0]! : { kind, operands };
  }

  #operand(depth: number): Expression {
    if (depth > LIMITS.nesting) throw new TextError(`the expression is nested more than ${LIMITS.nesting} deep`);
    if (this.#skip("!")) return { kind: "not", operand: this.#operand(depth + 1) };
    if (this.#skip("(")) {
      const inner = this.#any(depth + 1);
      if (!this.#skip(")")) throw this.#expected("')'");
      return inner;
    }
    const text = this.#token;
    if (text === undefined || /^[)&|]/.test(text)) throw this.#expected("'!', '(', '{{', or identifier");
    const pattern = text.includes("{{") ? compileFeaturePattern(text) : undefined;
    this.#advance();
    return { kind: "feature", text, pattern };
  }

  #skip(token: string): boolean {
    if (this.#token !== token) return false;
    this.#advance();
    return true;
  }

  #advance(): void {
    TOKEN.lastIndex = this.#offset;
    this.#token = TOKEN.exec(this.#text)?.[1];
    if (this.#token !== undefined) this.#offset = TOKEN.lastIndex;
    else if (this.#offset < this.#text.length) {
      throw new TextError(`couldn't parse text: ${quote(this.#text.slice(this.#offset))}`);
    }
  }

  #expected(what: string): TextError {
    const found = this.#token === undefined ? "<end of expression>" : quote(this.#token);
    return new TextError(`expected: ${what}\nhave: ${found}`);
  }
}

/** Quotes as Python does, since suites match on these messages. */
function quote(text: string): string {
  const escaped = text.replaceAll("\\", "\\\\").replaceAll("\t", "\\t");
  return text.includes("'") && !text.includes('"') ? `"${escaped}"` : `'${escaped.replaceAll("'", "\\'")}'`;
}
