// token    = operator | [digits] redirect | word
// operator = ";" | "|" | "|&" | "||" | "&" | "&&"
// redirect = "<" | "<&" | "<<" | "<>" | ">" | ">>" | ">&" | "&>" | "&>>"
// word     = { bare | "\" character | "'" { character } "'" | '"' { character | "\" ('"' | "\" | "$") } '"' }
// Nothing else is special: "$", "`", "#", "(" and ")" are text. With `expandVariables`, see variable-syntax.ts.
import type { CommandPiece, CommandText } from "../script.ts";
import { plainText } from "./render.ts";
import type { SyntaxOptions, Word, WordPart } from "./tree.ts";
import { splitAtVariables } from "./variable-syntax.ts";
import { SPACE } from "./whitespace.ts";

export type Token =
  | { readonly kind: "word"; readonly word: Word }
  | { readonly kind: "operator" | "redirect"; readonly text: string }
  | { readonly kind: "error"; readonly message: string };

const SPACES = new RegExp(`[${SPACE}]+`, "y");
const OPERATOR = /;|\|[|&]?|&&|&(?!>)/y;
const REDIRECT = /&>>?|>[>&]?|<[<>&]?/y;
const BARE = new RegExp(`[^${SPACE};|&<>'"\\\\]+`, "y");
const PLAIN_UP_TO_SPACE = new RegExp(`[^${SPACE};|&<>'"\\\\]+(?:[${SPACE}]|$)`, "y");
const SINGLE_QUOTED = /[^']+/y;
const DOUBLE_QUOTED = /[^"\\]+/y;
const DOUBLE_QUOTED_ESCAPE = /\\["\\$]/y;
const EXPANDING_ESCAPE = /\\["\\$`]/y;
const VARIABLE_ESCAPE = /[$`]/y;
const WILDCARD = /[*?]/;

export function tokenize(text: CommandText, options?: SyntaxOptions): Token[] {
  const lexer = new Lexer(options?.expandVariables === true, options?.dialect === "bash");
  for (const piece of joinSource(text)) {
    if (typeof piece === "string") lexer.addSource(piece);
    else if ("literal" in piece) lexer.addPart({ kind: "literal", text: piece.literal });
    else lexer.addPart({ kind: "contents", text: plainText([piece]), path: piece.contentsOf });
  }
  return lexer.finish();
}

/** An operator or an escape may span two neighbouring strings. */
function joinSource(text: CommandText): CommandPiece[] {
  const pieces: CommandPiece[] = [];
  for (const piece of text) {
    const last = pieces.at(-1);
    if (typeof piece === "string" && typeof last === "string") pieces[pieces.length - 1] = last + piece;
    else pieces.push(piece);
  }
  return pieces;
}

class Lexer {
  private readonly tokens: Token[] = [];
  private parts: WordPart[] = [];
  private isGlob = false;
  private quote: string | undefined;
  private endsInBackslash = false;
  private source = "";
  private position = 0;
  private error: string | undefined;

  constructor(
    private readonly expandsVariables: boolean,
    private readonly isBash: boolean,
  ) {}

  addSource(source: string): void {
    this.source = source;
    this.position = 0;
    while (this.position < source.length) {
      if (this.quote === undefined) this.readUnquoted();
      else this.readQuoted();
    }
  }

  addPart(part: WordPart): void {
    this.endsInBackslash = false;
    this.parts.push(part);
  }

  finish(): Token[] {
    if (this.error !== undefined) return [{ kind: "error", message: this.error }];
    if (this.quote !== undefined) return [{ kind: "error", message: `the closing ${this.quote} is missing` }];
    if (this.endsInBackslash) return [{ kind: "error", message: "the last backslash has nothing to escape" }];
    this.endWord();
    return this.tokens;
  }

  private readUnquoted(): void {
    const start = this.position;
    let text: string | undefined;
    if ((text = this.take(BARE))) return this.addBare(text, start);
    if (this.take(SPACES)) return this.endWord();
    if ((text = this.take(REDIRECT))) return this.addRedirect(text);
    if ((text = this.take(OPERATOR))) {
      this.endWord();
      this.tokens.push({ kind: "operator", text });
      return;
    }
    const character = this.source[this.position++]!;
    if (character === "\\") return this.readEscape();
    this.quote = character;
    this.addPart({ kind: character === "'" ? "single-quoted" : "double-quoted", text: "" });
  }

  private addBare(text: string, start: number): void {
    if (this.expandsVariables && this.addVariables("bare", text)) return;
    // In lit, a wildcard that starts a word counts only when no quote, escape or operator touches the word.
    PLAIN_UP_TO_SPACE.lastIndex = start;
    const skipsFirst =
      !this.isBash && this.parts.length === 0 && WILDCARD.test(text[0]!) && !PLAIN_UP_TO_SPACE.test(this.source);
    this.isGlob ||= WILDCARD.test(skipsFirst ? text.slice(1) : text) || (this.isBash && text.includes("["));
    this.addPart({ kind: "bare", text });
  }

  /** False if the text has nothing to expand. */
  private addVariables(kind: "bare" | "double-quoted", text: string): boolean {
    const parts = splitAtVariables(kind, text);
    if (parts === undefined) return false;
    for (const part of parts) {
      if (part.kind === "error") this.error ??= part.message;
      else this.addPart(part);
      this.isGlob ||= part.kind === "bare" && WILDCARD.test(part.text);
    }
    return true;
  }

  private readEscape(): void {
    const escaped = this.expandsVariables ? this.take(VARIABLE_ESCAPE) : undefined;
    if (escaped !== undefined) return this.addPart({ kind: "escaped", text: escaped });
    // In lit, a backslash that starts a word is text. On Windows every backslash is, since it separates folders.
    if ((this.parts.length === 0 && !this.isBash) || process.platform === "win32")
      this.addPart({ kind: "bare", text: "\\" });
    else if (this.position === this.source.length) this.endsInBackslash = true;
    else this.addPart({ kind: "escaped", text: this.source[this.position++]! });
  }

  private readQuoted(): void {
    if (this.source[this.position] === this.quote) {
      this.quote = undefined;
      this.position++;
      return;
    }
    const kind = this.quote === "'" ? "single-quoted" : "double-quoted";
    const plain = this.take(kind === "single-quoted" ? SINGLE_QUOTED : DOUBLE_QUOTED);
    if (this.expandsVariables && kind === "double-quoted" && plain && this.addVariables(kind, plain)) return;
    const escape = this.expandsVariables ? EXPANDING_ESCAPE : DOUBLE_QUOTED_ESCAPE;
    const text = plain ?? this.take(escape)?.slice(1) ?? this.source[this.position++]!;
    const last = this.parts.at(-1);
    this.addPart({ kind, text: last?.kind === kind ? this.parts.pop()!.text + text : text });
  }

  private addRedirect(operator: string): void {
    const isNumbered = operator[0] !== "&" && this.isDescriptor();
    const descriptor = isNumbered ? String(Number(joinParts(this.parts.splice(0)))) : "";
    this.endWord();
    this.tokens.push({ kind: "redirect", text: descriptor + operator });
  }

  /** To bash, quoted digits are a word. lit takes them for a descriptor, but refuses 0 and 1, so no test counts on those. */
  private isDescriptor(): boolean {
    const text = joinParts(this.parts);
    const followsLit = !this.expandsVariables && !this.isBash && Number(text) > 1;
    return /^\d+$/.test(text) && this.parts.every(({ kind }) => kind === "bare" || (followsLit && kind !== "literal"));
  }

  private endWord(): void {
    const { parts, isGlob } = this;
    if (parts.length === 0) return;
    const text = joinParts(parts);
    const isAmbiguous =
      isGlob &&
      !this.isBash &&
      parts.some((part, index) => index > 0 && part.kind.endsWith("-quoted") && WILDCARD.test(part.text));
    this.tokens.push(
      isAmbiguous
        ? { kind: "error", message: `${text} has wildcards both inside and outside quotes` }
        : { kind: "word", word: { text, parts, isGlob } },
    );
    this.parts = [];
    this.isGlob = false;
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    if (!pattern.test(this.source)) return undefined;
    const text = this.source.slice(this.position, pattern.lastIndex);
    this.position = pattern.lastIndex;
    return text;
  }
}

function joinParts(parts: readonly WordPart[]): string {
  return parts.reduce((text, part) => text + part.text, "");
}
