/** What the directives of a test file say. */
export interface TestScript {
  readonly file: string;
  /** Every line that holds a keyword, up to `END.`, as it was written. */
  readonly directives: readonly Directive[];
  /** The commands and definitions in order, with their continuations joined. */
  readonly steps: readonly Step[];
  readonly requires: readonly Condition[];
  readonly unsupported: readonly Condition[];
  readonly xfail: readonly Condition[];
  readonly allowRetries: number | undefined;
  readonly timeLimitSeconds?: number;
}

export interface Directive {
  /** With its colon or full stop: "RUN:". */
  readonly keyword: string;
  /** The rest of the line. */
  readonly text: string;
  readonly line: number;
}

export type Step = Command | Definition;

export interface Command extends Directive {
  readonly kind: "command";
  readonly lastLine: number;
}

export interface Definition {
  readonly kind: "definition";
  readonly keyword: "DEFINE:" | "REDEFINE:";
  /** As it is used: "%{name}". */
  readonly name: string;
  readonly value: string;
  readonly line: number;
  readonly lastLine: number;
}

/** One of the comma-separated expressions of a REQUIRES, UNSUPPORTED or XFAIL line. */
export interface Condition {
  readonly expression: string;
  readonly line: number;
}

/** A format's own keywords, each with its colon. */
export interface CustomKeywords {
  /** Treated like `RUN:`: they may be continued, and become steps. */
  readonly commands?: readonly string[];
  /** Only listed in `directives`. */
  readonly values?: readonly string[];
  /** Reads `TIME_LIMIT:` and `FINALLY:` too, which lit does not have. */
  readonly withTslitKeywords?: boolean;
}

export function describeLines({ line, lastLine }: Pick<Step, "line" | "lastLine">): string {
  return line === lastLine ? `at line ${line}` : `from line ${line} to ${lastLine}`;
}
