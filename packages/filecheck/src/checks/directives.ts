// directive = prefix [("-" | "_") suffix] [modifiers] ":" pattern
// suffix    = "NEXT" | "SAME" | "EMPTY" | "NOT" | "DAG" | "LABEL" | "COUNT-" number
// modifiers = "{" "LITERAL" ("," "LITERAL")* "}"
import { longestOf } from "@tslit/base";
import type { FileCheckOptions } from "../options/options.ts";
import { isBlank } from "../text/bytes.ts";
import { Cursor, type Problem } from "../text/cursor.ts";

export type DirectiveKind = "plain" | "next" | "same" | "empty" | "not" | "dag" | "label";

interface Placed {
  readonly prefix: string;
  /** From 1. */
  readonly line: number;
  /** The offset of the prefix. */
  readonly start: number;
}

export interface CheckDirective extends Placed {
  readonly kind: DirectiveKind;
  /** The n of -COUNT-n, or else 1. */
  readonly count: number;
  readonly literal: boolean;
  /** The offsets of the pattern, without the blanks round it unless they count. */
  readonly patternStart: number;
  readonly patternEnd: number;
}

export type Directive =
  | CheckDirective
  | (Placed & { readonly kind: "comment" })
  /** One that FileCheck refuses. */
  | (Placed & Problem & { readonly kind: "invalid" });

export type ScanOptions = Pick<FileCheckOptions, "prefixes" | "commentPrefixes"> &
  Partial<Pick<FileCheckOptions, "strictWhitespace" | "matchFullLines">>;

const SUFFIXES = new Map<string, DirectiveKind>([
  ["NEXT", "next"],
  ["SAME", "same"],
  ["EMPTY", "empty"],
  ["NOT", "not"],
  ["DAG", "dag"],
  ["LABEL", "label"],
]);
const SUFFIX = /NEXT|SAME|EMPTY|NOT|DAG|LABEL/y;
/** Nearly every directive goes on from its prefix in one of these ways, which the search for a prefix reads too. */
const USUAL_FORMS = new Map<string, DirectiveKind>([
  [":", "plain"],
  ...[...SUFFIXES].map(([word, kind]) => [`-${word}:`, kind] as const),
]);
const NOT_COMBINATION = /(?:DAG|NEXT|SAME|EMPTY)-NOT:|NOT-(?:DAG|NEXT|SAME|EMPTY):/y;
const LITERAL_MODIFIER = /\{[ \t-\r]*LITERAL[ \t-\r]*(?:,[ \t-\r]*LITERAL[ \t-\r]*)*\}:/y;
const REST_OF_WORD = /[\w-]*/y;
const REST_OF_LINE = /[^\r\n]*/y;
const LARGEST_COUNT = 2 ** 31 - 1;

/** The directives of a check file, in order. Offsets are into `text`, which may be decoded text or bytes. */
export function scanDirectives(text: string, options: ScanOptions): Directive[] {
  const scanner = new DirectiveScanner(text, options);
  const directives: Directive[] = [];
  for (let directive; (directive = scanner.next());) directives.push(directive);
  return directives;
}

export class DirectiveScanner {
  readonly #cursor: Cursor;
  readonly #options: ScanOptions;
  readonly #search: RegExp;
  readonly #keepsBlanks: boolean;
  #line = 1;
  #nextLineFeed: number;

  constructor(text: string, options: ScanOptions) {
    this.#cursor = new Cursor(text);
    this.#options = options;
    this.#search = searchFor([...options.prefixes, ...options.commentPrefixes]);
    this.#keepsBlanks = Boolean(options.strictWhitespace && options.matchFullLines);
    this.#nextLineFeed = text.indexOf("\n");
  }

  /** Just past the last directive, or the last word that held a prefix. */
  get position(): number {
    return this.#cursor.index;
  }

  next(): Directive | undefined {
    const cursor = this.#cursor;
    const { text } = cursor;
    const search = this.#search;
    for (;;) {
      search.lastIndex = cursor.index;
      const found = search.exec(text);
      if (!found) return undefined;
      const prefix = found[1]!;
      const usual = found[2];
      const start = found.index;
      if (!continuesWord(text, start)) {
        const line = this.#lineAt(start);
        const isComment = this.#options.commentPrefixes.includes(prefix);
        if (usual !== undefined && !isComment) {
          cursor.index = start + prefix.length + usual.length;
          return this.#withPattern(USUAL_FORMS.get(usual)!, prefix, line, start, 1, false);
        }
        cursor.index = start + prefix.length;
        const directive = isComment ? this.#comment(prefix, line, start) : this.#rareForm(prefix, line, start);
        if (directive) return directive;
      }
      cursor.index = start + prefix.length;
      cursor.skip(REST_OF_WORD);
    }
  }

  #comment(prefix: string, line: number, start: number): Directive | undefined {
    if (!this.#cursor.take(":")) return undefined;
    this.#cursor.skip(REST_OF_LINE);
    return { kind: "comment", prefix, line, start };
  }

  #rareForm(prefix: string, line: number, start: number): Directive | undefined {
    const cursor = this.#cursor;
    const misspelled = cursor.take("_");
    const form = misspelled || cursor.take("-") ? readSuffix(cursor) : { kind: "plain" as const, count: 1 };
    if (!form) return undefined;
    const literal = !("fault" in form) && !cursor.take(":");
    if (literal && !cursor.skip(LITERAL_MODIFIER)) return undefined;
    if (misspelled) {
      const message = `misspelled directive '${cursor.text.slice(start, cursor.index)}'`;
      return { kind: "invalid", prefix, line, start, offset: start, message };
    }
    if ("fault" in form) {
      return {
        kind: "invalid",
        prefix,
        line,
        start,
        offset: cursor.index,
        message: `${form.fault} on prefix '${prefix}'`,
      };
    }
    return this.#withPattern(form.kind, prefix, line, start, form.count, literal);
  }

  #withPattern(
    kind: DirectiveKind,
    prefix: string,
    line: number,
    start: number,
    count: number,
    literal: boolean,
  ): CheckDirective {
    const cursor = this.#cursor;
    const { text } = cursor;
    let patternStart = cursor.index;
    REST_OF_LINE.lastIndex = patternStart;
    REST_OF_LINE.test(text);
    let patternEnd = (cursor.index = REST_OF_LINE.lastIndex);
    if (!this.#keepsBlanks) {
      while (patternStart < patternEnd && isBlank(text.charCodeAt(patternStart))) patternStart++;
      while (patternEnd > patternStart && isBlank(text.charCodeAt(patternEnd - 1))) patternEnd--;
    }
    return { kind, prefix, line, start, count, literal, patternStart, patternEnd };
  }

  #lineAt(offset: number): number {
    let line = this.#line;
    let next = this.#nextLineFeed;
    for (; next >= 0 && next < offset; line++) next = this.#cursor.text.indexOf("\n", next + 1);
    this.#nextLineFeed = next;
    return (this.#line = line);
  }
}

function readSuffix(cursor: Cursor): { kind: DirectiveKind; count: number } | { fault: string } | undefined {
  if (cursor.take("COUNT-")) {
    const count = Number(cursor.takeMatch(/-?\d+/y));
    const valid = count >= 1 && count <= LARGEST_COUNT && (cursor.sees(":") || cursor.sees("{"));
    return valid ? { kind: "plain", count } : { fault: "invalid count in -COUNT specification" };
  }
  NOT_COMBINATION.lastIndex = cursor.index;
  if (NOT_COMBINATION.test(cursor.text)) return { fault: "unsupported -NOT combo" };
  const kind = SUFFIXES.get(cursor.takeMatch(SUFFIX) ?? "");
  return kind && { kind, count: 1 };
}

let latestSearch = { key: "", search: /(?!)/g };

/** Finds a prefix, the longest if several start at one place, and a usual form if one follows. */
function searchFor(prefixes: readonly string[]): RegExp {
  const key = prefixes.join("\n");
  if (key === latestSearch.key) return latestSearch.search;
  const anyPrefix = longestOf(prefixes.filter(Boolean));
  latestSearch = { key, search: new RegExp(`(${anyPrefix})(${[...USUAL_FORMS.keys()].join("|")})?`, "g") };
  return latestSearch.search;
}

function continuesWord(text: string, offset: number): boolean {
  const before = text.charCodeAt(offset - 1);
  // No character below "-" is part of a word, and nearly every directive follows one of those.
  return before >= 0x2d && /[\w-]/.test(text.charAt(offset - 1));
}
