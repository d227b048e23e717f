import { isPlaceholder, type Check } from "./check.ts";
import type { Line } from "./output.ts";
import { definedBy, isSpace, piecesOf } from "./pieces.ts";
import type { Scope } from "./scope.ts";
import { bagOf, similarity, type Bag } from "./similarity.ts";

/** The directives that check one line: a directive and the CHECK-SAMEs after it. */
export class Unit {
  readonly head: Check;
  /** It has a regex that can match a line break. */
  readonly maySpanLines: boolean;
  readonly #tokens: readonly string[];
  readonly #bag: Bag;
  readonly #defines: boolean;
  readonly #ignoresCase: boolean;

  constructor(
    readonly checks: readonly Check[],
    ignoresCase: boolean,
  ) {
    const pieces = checks.flatMap(piecesOf);
    this.head = checks[0]!;
    this.maySpanLines = pieces.some(({ text, isHole }) => isHole && text.includes("[:space:]"));
    this.#tokens = pieces.filter(({ text, isHole }) => !isHole && !isSpace(text)).map(({ text }) => text);
    this.#bag = bagOf(this.#tokens);
    this.#defines = pieces.some(({ text, isHole }) => isHole && definedBy(text));
    this.#ignoresCase = ignoresCase;
  }

  /** The scope after a match. `earlier` are directives that must match first, on the same line. */
  match({ text }: Pick<Line, "text">, scope: Scope, earlier: readonly Check[] = []): Scope | undefined {
    if (!this.#ignoresCase && !this.#tokens.every((token) => text.includes(token))) return undefined;
    const forked = this.#defines || earlier.length > 0 ? scope.fork() : scope;
    return forked.matches([...earlier, ...this.checks], text) ? forked : undefined;
  }

  similarityTo(line: Line): number {
    return similarity(this.#bag, line.bag);
  }
}

/** CHECK-NOTs are left out: they are never edited, and they take up no line. */
export function unitsOf(checks: readonly Check[], ignoresCase: boolean): Unit[] {
  const groups: Check[][] = [];
  for (const check of checks) {
    const last = groups.at(-1);
    if (check.kind === "same" && last && !isPlaceholder(last[0]!)) last.push(check);
    else if (check.kind !== "not") groups.push([check]);
  }
  return groups.map((group) => new Unit(group, ignoresCase));
}
