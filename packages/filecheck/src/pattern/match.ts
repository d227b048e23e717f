import { evaluate, undefinedVariable } from "../variables/expression.ts";
import { formatNumber, readNumber } from "../variables/format.ts";
import { CLOSE, OPEN, type Boundaries, type RegexNode } from "../regex/nodes.ts";
import { search } from "../regex/search.ts";
import { lowerCase } from "../text/bytes.ts";
import type { Problem } from "../text/cursor.ts";
import type { Span } from "../text/source.ts";
import type { Variables } from "../variables/variables.ts";
import type { Part, Pattern, Substitution } from "./pattern.ts";

export interface Capture extends Span {
  readonly name: string;
}

export interface Match extends Span {
  readonly kind: "match";
  readonly captures: readonly Capture[];
}

export type MatchResult =
  | Match
  | { readonly kind: "none" }
  /** A substitution has no value. */
  | { readonly kind: "invalid"; readonly problems: readonly Problem[] };

const NONE: MatchResult = { kind: "none" };
const NO_CAPTURES: readonly Capture[] = [];
const OVERFLOW = "unable to substitute variable or numeric expression: overflow error";

/** Looks for patterns in one text. Every match sets the variables that it captures. */
export class Matcher {
  readonly variables: Variables;
  readonly #exactText: string;
  readonly #text: string;
  readonly ignoreCase: boolean;
  /** Of the pattern that was last assembled. */
  #hasCaptures = false;

  constructor(text: string, ignoreCase: boolean, variables: Variables) {
    this.variables = variables;
    this.#exactText = text;
    this.#text = ignoreCase ? lowerCase(text) : text;
    this.ignoreCase = ignoreCase;
  }

  /** The ends of the range count as the start and the end of a line. May throw a LimitError. */
  find({ body, line }: Pattern, from: number, to: number): MatchResult {
    const text = this.#text.slice(from, to);
    if (typeof body === "string") {
      const start = from + text.indexOf(this.#fold(body));
      return start < from ? NONE : { kind: "match", start, end: start + body.length, captures: NO_CAPTURES };
    }
    const regex = this.#assemble(body, line);
    if (!Array.isArray(regex)) return regex;
    const boundaries = search(regex, text, this.ignoreCase ? this.#exactText.slice(from, to) : text);
    if (!boundaries) return NONE;
    const captures = this.#hasCaptures ? this.#capture(body, boundaries, from) : NO_CAPTURES;
    return { kind: "match", start: from + boundaries[0]!, end: from + boundaries[regex.length]!, captures };
  }

  /** The text that a substitution now stands for. Without one, adds the reasons to `problems`. */
  resolve(part: Substitution, problems: Problem[]): string | undefined {
    if (part.kind === "string") {
      const value = this.variables.strings.get(part.text);
      if (value === undefined) problems.push(undefinedVariable(part.text, part.offset));
      return value;
    }
    const overflow = { offset: part.offset, message: OVERFLOW };
    const value = evaluate(part.expression, this.variables.numbers, problems, overflow);
    if (value === undefined) return undefined;
    const text = formatNumber(value, part.format);
    if (text === undefined) problems.push(overflow);
    return text;
  }

  /**
   * One node for each part, or a regex's own nodes. LLVM joins the parts as text, and finds no match when that gives
   * an invalid regex: one that is empty, or where a "{" meets a digit. Where no search is needed, its result is given.
   */
  #assemble(parts: readonly Part[], line: number | undefined): RegexNode[] | MatchResult {
    const nodes: RegexNode[] = [];
    let problems: Problem[] | undefined;
    let isEmpty = true;
    let isValid = true;
    let followsBrace = false;
    this.#hasCaptures = false;
    // Until V8 has optimised a loop, an iterator costs more than the work on each of these parts.
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index]!;
      let text = "(";
      let endsInBrace = false;
      if (part.kind === "regex") {
        const own = part.nodes;
        for (let at = 0; at < own.length; at++) nodes.push(own[at]!);
        text = part.source;
        endsInBrace = part.endsInBrace;
      } else if (part.kind === "text") {
        text = part.text;
        nodes.push(this.ignoreCase ? { kind: "text", text: lowerCase(text) } : part);
      } else if (part.kind === "capture") {
        this.#hasCaptures = true;
        nodes.push(OPEN);
      } else if (part.kind === "end") nodes.push(CLOSE);
      else {
        if (part.kind === "number" && line !== undefined) this.variables.numbers.set("@LINE", BigInt(line));
        text = this.resolve(part, (problems ??= [])) ?? "";
        nodes.push({ kind: "text", text: this.#fold(text) });
        if (text === "") continue;
      }
      if (followsBrace && /^\d/.test(text)) isValid = false;
      followsBrace = endsInBrace;
      isEmpty = false;
    }
    if (problems?.length) return { kind: "invalid", problems };
    return isValid && !isEmpty ? nodes : NONE;
  }

  #capture(parts: readonly Part[], boundaries: Boundaries, base: number): Capture[] {
    const captures: Capture[] = [];
    let index = 0;
    let opened = 0;
    let open: Extract<Part, { kind: "capture" }> | undefined;
    for (let at = 0; at < parts.length; at++) {
      const part = parts[at]!;
      if (part.kind === "capture") {
        open = part;
        opened = index;
      } else if (part.kind === "end") {
        const { name, format } = open!;
        const capture = { name, start: base + boundaries[opened]!, end: base + boundaries[index]! };
        const value = this.#exactText.slice(capture.start, capture.end);
        if (format) this.variables.numbers.set(name, readNumber(value, format));
        else this.variables.strings.set(name, value);
        captures.push(capture);
      }
      index += part.kind === "regex" ? part.nodes.length : 1;
    }
    return captures;
  }

  #fold(text: string): string {
    return this.ignoreCase ? lowerCase(text) : text;
  }
}
