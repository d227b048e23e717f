import { LineMatcher, type FileCheckOptions } from "@tslit/filecheck";
import { toBytes, type Wording } from "./check.ts";
import { escapeBrackets } from "./escape.ts";

/** Captures what follows a match, which is how we learn where the match ends. */
const REST = "__rest";

export type Attempt = Pick<Wording, "pattern"> &
  Partial<Pick<Wording, "kind" | "literal">> & { readonly line?: number };

/** FileCheck's variables at one point of a check file. A match changes them, so try things on a `fork`. */
export class Scope {
  private constructor(
    private readonly matcher: LineMatcher,
    private readonly options: FileCheckOptions,
  ) {}

  static initial(options: FileCheckOptions): Scope {
    const matcher = new LineMatcher({ ...options, defines: options.defines.map(toBytes), matchFullLines: false });
    return new Scope(matcher, options);
  }

  fork(): Scope {
    return new Scope(this.matcher.fork(), this.options);
  }

  startBlock(): void {
    this.matcher.startBlock();
  }

  get variables(): Readonly<Record<string, string | bigint>> {
    return this.matcher.variables;
  }

  /** Whether the directives match the line, each after the one before. */
  matches(checks: readonly Attempt[], text: string): boolean {
    let rest: string | undefined = text;
    for (const check of checks.slice(0, -1)) rest = rest === undefined ? undefined : this.after(check, rest);
    return rest !== undefined && this.#match(checks.at(-1)!, rest, this.options.matchFullLines);
  }

  /** What is left of `text` after the first match anywhere in it. */
  after(check: Attempt, text: string): string | undefined {
    if (check.kind === "empty") return text === "" ? "" : undefined;
    return this.#match(check, text, false) ? String(this.variables[REST]) : undefined;
  }

  #match({ pattern, kind, literal, line }: Attempt, text: string, isFullLine: boolean): boolean {
    if (kind === "empty") return text === "";
    const padding = this.options.strictWhitespace ? "" : " *";
    const body = literal ? escapeBrackets(pattern) : pattern;
    const whole = isFullLine && !literal ? `{{^${padding}}}${body}[[${REST}:${padding}$]]` : `${body}[[${REST}:.*]]`;
    return this.matcher.match({ pattern: whole, line }, text).kind === "match";
  }
}
