import { longestOf } from "@tslit/base";
import type { FileCheckOptions } from "@tslit/filecheck";
import { trimBlanks, type Check, type Wording } from "./check.ts";
import { beforeRegex, needsRegex, type Escaper } from "./escape.ts";
import { fitPieces, type Span } from "./fit.ts";
import type { Line } from "./output.ts";
import { definedBy, isSpace, piecesOf, type Piece } from "./pieces.ts";
import type { Scope } from "./scope.ts";

/** A captured value that is unlikely to turn up by chance, such as a register or an address. */
const DISTINCTIVE = /^(?:[%$@!#.][\w.]+|(?=.*\d)(?=.*[a-z])\w+)$/i;
const LINE_NUMBER = /^\[\[(#?)\s*@LINE(?:\s*[+-]\s*\d+)?\s*\]\]$/;

/** Text that goes into a pattern in place of a span of the line. */
interface Patch extends Span {
  readonly text: string;
}

export type Phrase = Pick<Wording, "pattern" | "literal">;

/** Words the patterns for lines of output, within one block of checks. */
export class Phraser {
  readonly #captured = new Set<string>();

  constructor(
    private readonly escaper: Escaper,
    private readonly options: FileCheckOptions,
  ) {}

  /** New text uses the variables that these directives capture. */
  notice(phrases: readonly Phrase[]): void {
    for (const { text, isHole } of phrases.flatMap(piecesOf)) if (isHole) this.#captured.add(definedBy(text) ?? "");
  }

  /** A pattern for all of the line. */
  fresh({ printed, isBlank }: Line, scope?: Scope): string {
    if (isBlank) return "{{^[[:blank:]]+$}}";
    const text = this.options.strictWhitespace ? printed : printed.replaceAll("\t", " ");
    return this.#trim(this.#compose(text, { start: 0, end: text.length }, [], scope));
  }

  /**
   * New patterns for the directives of one line, keeping what still fits. Undefined for a CHECK-SAME whose text has
   * gone. With `isPartial`, words before and after those that a pattern named stay unchecked.
   */
  refit(checks: readonly Check[], line: Line, scope: Scope, isPartial: boolean): (Phrase | undefined)[] {
    const phrases = this.#fit(checks, line.text, scope, isPartial && !this.options.matchFullLines);
    const attempts = phrases.flatMap((phrase, index) => (phrase ? { ...phrase, line: checks[index]!.line } : []));
    const saysSomething = phrases[0] && attempts.flatMap(piecesOf).some(isSpecific);
    if (saysSomething && scope.fork().matches(attempts, line.text)) return phrases;
    return checks.map((_, index) => (index === 0 ? { pattern: this.fresh(line), literal: false } : undefined));
  }

  #fit(checks: readonly Check[], text: string, scope: Scope, isPartial: boolean): (Phrase | undefined)[] {
    const owned = checks.flatMap((check) => piecesOf(check).map((piece) => ({ ...piece, check })));
    const loosened = owned.map((piece) => (LINE_NUMBER.test(piece.text) ? { ...piece, text: "{{[0-9]+}}" } : piece));
    const spans = fitPieces(loosened, text, this.escaper.pathsIn(text), scope);
    const placed = owned.map((piece, index) => ({ ...piece, span: spans.get(index) }));
    let from = 0;
    return checks.map((check, index) => {
      const own = placed.filter((piece) => piece.check === check);
      const limit = placed.find((piece) => piece.check.line > check.line && piece.span)?.span!.start ?? text.length;
      const [first, last] = [own[0]?.span, own.at(-1)?.span];
      const start = first && (isPartial || index > 0) ? Math.max(from, text.lastIndexOf(" ", first.start) + 1) : from;
      const isCut = last && (isPartial || index < checks.length - 1);
      const end = isCut ? Math.min(limit, `${text} `.indexOf(" ", last.end)) : limit;
      const patches = own.flatMap(({ span, ...piece }) => (span && this.#patch(piece, span, text, check)) ?? []);
      const isIntact = own.every(({ span }, at) => span && (at === 0 || span.start === own[at - 1]!.span!.end));
      const isRenumbered = patches.some((patch) => !check.pattern.includes(patch.text));
      const isKept = checks.length > 1 && last && isIntact && !isRenumbered;
      from = isKept ? last.end : end;
      if (isKept) return check;
      const plain = text.slice(start, end);
      if (trimBlanks(plain) === "") return undefined;
      if (check.literal && !needsRegex(this.escaper.escape(plain), plain))
        return { pattern: this.#trim(plain), literal: true };
      const pattern = this.#compose(text, { start, end }, patches, check.kind === "label" ? undefined : scope);
      return { pattern: this.#trim(pattern), literal: false };
    });
  }

  /** What is written as it was, rather than as the output has it: holes, and spacing that does not count. */
  #patch(piece: Piece, span: Span, text: string, { line }: Check): Patch | undefined {
    if (!piece.isHole)
      return isSpace(piece.text) && piece.text !== " " && !this.options.strictWhitespace
        ? { ...span, text: piece.text }
        : undefined;
    const form = LINE_NUMBER.exec(piece.text);
    const offset = Number(text.slice(span.start, span.end)) - line;
    if (!form || offset === Number(/[+-]\s*\d+/.exec(piece.text)?.[0].replace(/\s/g, "") ?? 0))
      return { ...span, text: piece.text };
    return { ...span, text: `[[${form[1]}@LINE${offset > 0 ? "+" : ""}${offset || ""}]]` };
  }

  #compose(text: string, { start, end }: Span, kept: readonly Patch[], scope: Scope | undefined): string {
    const taken = [...kept, ...this.escaper.pathsIn(text)];
    const redefined = kept.map((patch) => definedBy(patch.text));
    const uses = (scope ? this.#uses(text, scope, redefined) : []).filter(
      (use) => use.start >= start && use.end <= end && !taken.some((it) => it.start < use.end && use.start < it.end),
    );
    let pattern = "";
    let position = start;
    for (const patch of [...kept, ...uses].sort((first, second) => first.start - second.start)) {
      const escaped = this.escaper.escape(text.slice(position, patch.start));
      pattern += (patch.text.startsWith("{") ? beforeRegex(escaped) : escaped) + patch.text;
      position = patch.end;
    }
    return (pattern + this.escaper.escape(text.slice(position, end))).replaceAll("{{.*}}{{.*}}", "{{.*}}");
  }

  #uses(text: string, scope: Scope, except: readonly (string | undefined)[]): Patch[] {
    const { variables } = scope;
    const names = new Map<string, string>();
    for (const name of this.#captured) {
      const value = variables[name];
      if (typeof value === "string" && DISTINCTIVE.test(value) && text.includes(value) && !except.includes(name))
        names.set(value, name);
    }
    const values = new RegExp(`(?<![\\w.])(?:${longestOf([...names.keys()])})(?![\\w.])`, "g");
    return [...text.matchAll(values)].map(({ index, 0: value }) => {
      return { start: index, end: index + value.length, text: `[[${names.get(value)}]]` };
    });
  }

  #trim(pattern: string): string {
    return this.options.strictWhitespace && this.options.matchFullLines ? pattern : trimBlanks(pattern);
  }
}

/** Whether the piece keeps a pattern from matching just any line. */
function isSpecific({ text, isHole }: Piece): boolean {
  return isHole ? !/^(?:\{\{|\[\[\$?\w+:)[\^$.*+ ]*(?:\}\}|\]\])$/.test(text) : !isSpace(text);
}
