import type { FileCheckOptions } from "../options/options.ts";
import { isSubstitution, partsOf } from "../pattern/pattern.ts";
import type { PatternParser } from "../pattern/parse.ts";
import { ParseError } from "../text/cursor.ts";
import type { Source } from "../text/source.ts";
import { compileCheck, type Check } from "./check.ts";
import type { CheckDirective } from "./directives.ts";
import type { DirectiveStream } from "./recent-file.ts";

/** A check that must match in its turn, with the CHECK-DAGs and CHECK-NOTs that come before it. */
export interface Step {
  readonly check: Check;
  readonly before: readonly Check[];
}

/** The steps up to and including a CHECK-LABEL, or those after the last one. */
export type Block = readonly Step[];

/**
 * Hands out a check file block by block. A large one is parsed only as it is used, so that each block is
 * garbage before the next is read: that takes half the time, and little memory.
 */
export class CheckFile {
  readonly source: Source;
  readonly #implicit: readonly Check[];
  readonly #parser: PatternParser;
  readonly #options: FileCheckOptions;
  readonly #scanner: DirectiveStream;
  readonly #unusedPrefixes: Set<string>;
  /** Blocks that were parsed ahead, last first. */
  #ahead: Block[] = [];
  #lastPrefix = "";
  #hasSteps = false;
  #ended = false;
  #error: ParseError | undefined;

  /** `implicit` holds the patterns of --implicit-check-not. */
  constructor(
    { source, directives }: { source: Source; directives: DirectiveStream },
    implicit: readonly Check[],
    parser: PatternParser,
    options: FileCheckOptions,
  ) {
    this.source = source;
    this.#implicit = implicit;
    this.#parser = parser;
    this.#options = options;
    this.#scanner = directives;
    this.#unusedPrefixes = new Set(options.prefixes);
  }

  /** Undefined at the end, and at a fault. */
  nextBlock(): Block | undefined {
    return this.#ahead.pop() ?? this.#parseBlock();
  }

  /** Parses all that is left. No verdict stands until this has found no fault. */
  parseToEnd(): { readonly error: ParseError | undefined; readonly unusedPrefixes: readonly string[] } {
    const blocks: Block[] = [];
    for (let block; (block = this.nextBlock());) blocks.push(block);
    this.#ahead = blocks.reverse();
    return { error: this.#error, unusedPrefixes: [...this.#unusedPrefixes].sort() };
  }

  #parseBlock(): Block | undefined {
    const steps: Step[] = [];
    try {
      while (!this.#ended) {
        const step = this.#parseStep();
        if (step) steps.push(step);
        if (step?.check.kind === "label") break;
      }
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      this.#error = error;
      this.#ended = true;
    }
    return steps.length > 0 && !this.#error ? steps : undefined;
  }

  #parseStep(): Step | undefined {
    let unordered: Check[] | undefined;
    for (let directive; (directive = this.#scanner.next());) {
      if (directive.kind === "comment") continue;
      if (directive.kind === "invalid") throw new ParseError(directive);
      if (directive.prefix !== this.#lastPrefix) this.#unusedPrefixes.delete((this.#lastPrefix = directive.prefix));
      const check = compileCheck(directive, this.source, this.#parser, this.#options);
      const message = misuse(directive, check, !this.#hasSteps);
      if (message) throw new ParseError({ offset: directive.start, message });
      if (check.kind !== "dag" && check.kind !== "not") {
        this.#hasSteps = true;
        return { check, before: unordered ?? this.#implicit };
      }
      (unordered ??= [...this.#implicit]).push(check);
    }
    this.#ended = true;
    const before = unordered ?? this.#implicit;
    return before.length > 0 ? { check: endOfInput(this.source, this.#scanner.position), before } : undefined;
  }
}

function endOfInput(source: Source, start: number): Check {
  return { kind: "end", prefix: "", count: 1, literal: false, source, start, end: start, body: "", line: undefined };
}

function misuse({ kind, prefix }: CheckDirective, check: Check, isFirst: boolean): string | undefined {
  if (
    kind === "label" &&
    partsOf(check).some((part) => isSubstitution(part) || (part.kind === "capture" && !part.format))
  ) {
    return `found '${prefix}-LABEL:' with variable definition or use`;
  }
  if (isFirst && (kind === "next" || kind === "same" || kind === "empty")) {
    return `found '${prefix}-${kind.toUpperCase()}' without previous '${prefix}: line`;
  }
  return undefined;
}
