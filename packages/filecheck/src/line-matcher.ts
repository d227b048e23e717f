import { compileCheck } from "./checks/check.ts";
import { applyDefines } from "./checks/defines.ts";
import type { CheckDirective } from "./checks/directives.ts";
import { LimitError } from "./limits.ts";
import { withDefaults, type FileCheckOptions } from "./options/options.ts";
import { Matcher } from "./pattern/match.ts";
import { PatternParser } from "./pattern/parse.ts";
import { Declarations, Variables } from "./variables/variables.ts";
import { canonicalize } from "./text/bytes.ts";
import { ParseError } from "./text/cursor.ts";
import { Source } from "./text/source.ts";

/** A directive from `scanDirectives` with its pattern's text, or one that is being drafted. */
export interface LineCheck extends Partial<Pick<CheckDirective, "kind" | "literal" | "line">> {
  readonly pattern: string;
}

export type LineResult =
  | { readonly kind: "match" | "mismatch" }
  /** The pattern cannot be parsed, or uses a variable that has no value. */
  | { readonly kind: "invalid"; readonly message: string };

/** Tries single patterns on single lines, and carries the variables from one match to the next. */
export class LineMatcher {
  readonly #options: FileCheckOptions;
  #declarations = new Declarations();
  #variables = new Variables();

  constructor(options: Partial<FileCheckOptions> = {}) {
    this.#options = withDefaults(options);
    const defines = this.#options.defines.filter((define) => define.includes("="));
    applyDefines(defines, this.#declarations, this.#variables);
  }

  get variables(): Readonly<Record<string, string | bigint>> {
    return this.#variables.toRecord();
  }

  /** Whether the pattern occurs in the line, whatever the directive then makes of that. A match keeps its captures. */
  match({ pattern, kind = "plain", literal = false, line: lineNumber }: LineCheck, line: string): LineResult {
    const options = this.#options;
    const text = canonicalize(Buffer.from(line), options.strictWhitespace);
    if (kind === "empty") return { kind: text ? "mismatch" : "match" };
    const source = new Source("", canonicalize(Buffer.from(pattern), options.strictWhitespace));
    const directive = { kind, literal, line: lineNumber, prefix: options.prefixes[0] ?? "", count: 1 };
    try {
      const check = compileCheck(
        { ...directive, patternStart: 0, patternEnd: source.text.length },
        source,
        new PatternParser(this.#declarations, options.ignoreCase),
        options,
      );
      const result = new Matcher(text, options.ignoreCase, this.#variables).find(check, 0, text.length);
      if (result.kind === "invalid") return { kind: "invalid", message: result.problems[0]!.message };
      return { kind: result.kind === "match" ? "match" : "mismatch" };
    } catch (error) {
      if (error instanceof ParseError || error instanceof LimitError)
        return { kind: "invalid", message: error.message };
      throw error;
    } finally {
      // The same directive may be tried again, and must not then seem to use its own definitions.
      for (const [name, { format, line: definedOn }] of this.#declarations.numbers) {
        if (definedOn !== undefined) this.#declarations.numbers.set(name, { format, line: undefined });
      }
    }
  }

  /** Call at each CHECK-LABEL. It matters only with `enableVarScope`. */
  startBlock(): void {
    if (this.#options.enableVarScope) this.#variables.forgetLocals();
  }

  /** A copy to try patterns on without changing this one's variables. */
  fork(): LineMatcher {
    const copy = new LineMatcher(this.#options);
    copy.#declarations = new Declarations(this.#declarations);
    copy.#variables = new Variables(this.#variables);
    return copy;
  }
}
